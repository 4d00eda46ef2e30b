package types

import "rouen/compiler/abi"

// The layout of a value in memory is also its layout in a typed file, which users keep data in.
// docs/files.md documents it, and it must not change.

// MaxSize is the size of the largest type. SizeOf reports any larger type as one byte more.
const MaxSize = 1<<31 - 1

// MaxSetSpan is how many consecutive values the base type of a set may have.
const MaxSetSpan = 1 << 16

// SizeOf returns the size of t in bytes. A container has the size of its descriptor: an address
// and a length for each dimension.
func SizeOf(t Type) int64 {
	switch t := t.(type) {
	case *Ordinal:
		return ordinalSize(t)
	case *Real:
		if t.Single {
			return 4
		}
	case *Array:
		if t.Index == nil {
			return 8 + 8*int64(Rank(t))
		}
		if t.Index.Host == Integer && t.Index.High < t.Index.Low {
			return 0
		}
		return min(min(t.Index.Count(), MaxSize+1)*SizeOf(t.Elem), MaxSize+1)
	case *Record:
		return t.size
	case *Class:
		return t.size
	case *Set:
		first, last := t.Words()
		return 8 * (last - first + 1)
	case *File:
		return Align(abi.FileBuffer+SizeOf(t.Elem), 8)
	}
	return 8
}

func ordinalSize(t *Ordinal) int64 {
	for size := int64(1); size < 8 && !t.Unsigned(); size *= 2 {
		if values := int64(1) << (8 * size); t.Low >= 0 && t.High < values || t.Low >= -values/2 && t.High < values/2 {
			return size
		}
	}
	return 8
}

// Words returns the numbers of the first and last 64-bit words of a set: member n is bit n mod
// 64 of word n div 64, rounded down.
func (t *Set) Words() (first, last int64) {
	if t.Base == nil {
		return 0, 0
	}
	return t.Base.Low >> 6, t.Base.High >> 6
}

// AlignOf returns the number that the address of a t is a multiple of.
func AlignOf(t Type) int64 {
	switch t := t.(type) {
	case *Ordinal, *Real:
		return SizeOf(t)
	case *Array:
		if t.Index != nil {
			return AlignOf(t.Elem)
		}
	case *Record:
		return t.align
	}
	return 8
}

// Align rounds n up to a multiple of unit.
func Align(n, unit int64) int64 { return (n + unit - 1) / unit * unit }

// Complete lays out a record whose fields are all known.
func (t *Record) Complete() {
	t.align = t.Fields.align()
	t.size = min(Align(t.place(&t.Fields, 0), t.align), MaxSize+1)
}

func (l *FieldList) align() int64 {
	align := int64(1)
	for _, f := range l.Fixed {
		align = max(align, AlignOf(f.Type))
	}
	if l.Part != nil {
		align = max(align, AlignOf(l.Part.Tag.Type), l.Part.align())
	}
	return align
}

func (p *VariantPart) align() int64 {
	align := int64(1)
	for _, v := range p.Variants {
		align = max(align, v.Fields.align())
	}
	return align
}

// place gives offsets to the fields of l, from offset on, and returns where they end.
func (t *Record) place(l *FieldList, offset int64) int64 {
	add := func(f *Field) {
		f.Offset = Align(offset, AlignOf(f.Type))
		offset = f.Offset + SizeOf(f.Type)
		t.parts |= partsOf(f.Type)
	}
	for _, f := range l.Fixed {
		add(f)
	}
	p := l.Part
	if p == nil {
		return offset
	}
	t.parts |= Variants
	add(p.Tag)
	p.Start = Align(offset, p.align())
	p.End = p.Start
	for _, v := range p.Variants {
		p.End = max(p.End, t.place(&v.Fields, p.Start))
	}
	return p.End
}

// The header of an object.
const (
	ObjectStamp   = 0               // the reference to the object while it lives
	ObjectClass   = abi.ObjectClass // the address of the table of its class, 32 bits
	ObjectDynamic = 12              // a byte that is nonzero if `new` made it
	ObjectBuilt   = 13              // a byte that is nonzero once its constructor has ended
	ObjectLock    = 16              // the lock of an atom or liaison, or the task of a thread
)

// Start lays out the header of a class and what it inherits.
func (t *Class) Start() {
	t.size = ObjectLock
	if t.Base != nil {
		t.size, t.parts = t.Base.size, t.Base.parts
		t.Virtuals = append(t.Virtuals, t.Base.Virtuals...)
	} else if t.Kind != Plain {
		t.size += 8
	}
}

// Add gives v its place in the objects of the class.
func (t *Class) Add(v *Var) {
	v.Offset = t.size
	t.size = min(Align(t.size+v.Size(), 8), MaxSize+1)
	t.parts |= partsOf(v.Type)
}
