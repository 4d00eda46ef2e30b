package types

// IsInteger reports whether t is an integer type or a subrange of one.
func IsInteger(t Type) bool {
	o, ok := t.(*Ordinal)
	return ok && (o.Host == Integer || o.Host == Cardinal)
}

// IsUnsigned reports whether t is an integer type that reaches beyond maxint.
func IsUnsigned(t Type) bool { return HasHost(t, Cardinal) }

// HasHost reports whether t is host or a subrange of it.
func HasHost(t Type, host *Ordinal) bool {
	o, ok := t.(*Ordinal)
	return ok && o.Host == host
}

// Is reports whether t is a type of kind T.
func Is[T Type](t Type) bool {
	_, ok := t.(T)
	return ok
}

// IsNumber reports whether t is an integer or real type.
func IsNumber(t Type) bool { return IsInteger(t) || Is[*Real](t) }

// IsScalar reports whether a value of t fits in a register.
func IsScalar(t Type) bool {
	switch t.(type) {
	case *Ordinal, *Real, *Pointer, *Reference, *Signature:
		return true
	}
	return t == Nil
}

// IsString reports whether t is a string type (6.4.3.2), of any length, or a container of one.
func IsString(t Type) bool {
	a, ok := t.(*Array)
	return ok && a.Packed && a.Elem == Char &&
		(a.Index == nil || a.Index.Host == Integer && a.Index != Integer && a.Index.Low == 1)
}

// Rank returns the number of dimensions whose length t leaves open.
func Rank(t Type) int {
	if a, ok := t.(*Array); ok && a.Index == nil {
		return 1 + Rank(a.Elem)
	}
	return 0
}

// ElemAt returns the component type so many dimensions inside the array type t.
func ElemAt(t Type, depth int) Type {
	for range depth {
		t = t.(*Array).Elem
	}
	return t
}

// Fits reports whether two array types can stand for each other because at least one is a
// container: they have the same packing and number of dimensions over the same components.
func Fits(a, b Type) bool {
	x, ok := a.(*Array)
	y, ok2 := b.(*Array)
	if !ok || !ok2 || x.Packed != y.Packed || x.Index != nil && y.Index != nil {
		return false
	}
	return alike(x.Elem, y.Elem)
}

// alike reports whether two types can be the components of arrays that fit each other.
func alike(a, b Type) bool {
	x, ok := a.(*Array)
	y, ok2 := b.(*Array)
	if a == b || !ok || !ok2 || x.Index == nil || y.Index == nil {
		return a == b || Fits(a, b)
	}
	return x.Packed == y.Packed && x.Index.Count() == y.Index.Count() && alike(x.Elem, y.Elem)
}

// Compatible is the relation of 6.4.5.
func Compatible(a, b Type) bool {
	if a == b || a == Invalid || b == Invalid {
		return true
	}
	switch x := a.(type) {
	case *Ordinal:
		return HasHost(b, x.Host) || IsInteger(a) && IsInteger(b)
	case *Real:
		return Is[*Real](b)
	case *Set:
		y, ok := b.(*Set)
		return ok && (x.Packed == y.Packed || x.Loose || y.Loose) && (x.Base == nil || y.Base == nil || Compatible(x.Base, y.Base))
	case *Array:
		return Fits(a, b) || IsString(a) && IsString(b) && x.Index != nil && x.Index.High == b.(*Array).Index.High
	case *Pointer:
		return b == Nil
	case *Reference:
		y, ok := b.(*Reference)
		return b == Nil || ok && (x.Class.Extends(y.Class) || y.Class.Extends(x.Class))
	}
	return a == Nil && (Is[*Pointer](b) || Is[*Reference](b))
}

// Same reports whether a variable of one type can be a variable of the other. References are
// the same when their classes are, since a class may be referred to under several names.
func Same(a, b Type) bool {
	x, ok := a.(*Reference)
	y, ok2 := b.(*Reference)
	return a == b || a == Invalid || b == Invalid || ok && ok2 && x.Class == y.Class
}

// Congruent is the relation of 6.6.3.6 on parameter lists, with the same result type. If
// grouped, the parameters must also be divided into the same sections.
func Congruent(a, b *Signature, grouped bool) bool {
	if len(a.Params) != len(b.Params) || !Same(a.Result, b.Result) || (a.Result == nil) != (b.Result == nil) {
		return false
	}
	for i, p := range a.Params {
		q := b.Params[i]
		if p.Mode != q.Mode || grouped && p.Section != q.Section {
			return false
		}
		x, ok := p.Type.(*Signature)
		y, ok2 := q.Type.(*Signature)
		if ok && ok2 && !Congruent(x, y, grouped) || (!ok || !ok2) && !Same(p.Type, q.Type) {
			return false
		}
	}
	return true
}

// Parts is a set of kinds of type that occur inside a type.
type Parts uint8

// The kinds of part that the rules of the language ask about.
const (
	Files      Parts = 1 << iota
	Pointers         // and references
	Objects          // static instances
	Signals          // semaphores
	Exceptions       // exception variables
	Variants         // variant parts
	// Uncopyable are the parts that have an identity, so that a variable with one is never assigned.
	Uncopyable = Files | Objects | Signals | Exceptions
)

// Has reports whether t is or holds any of the given parts. It does not follow pointers.
func Has(t Type, parts Parts) bool { return partsOf(t)&parts != 0 }

func partsOf(t Type) Parts {
	switch t := t.(type) {
	case *Pointer, *Reference:
		return Pointers
	case *Array:
		return partsOf(t.Elem)
	case *File:
		return Files | partsOf(t.Elem)&Pointers
	case *Record:
		return t.parts
	case *Class:
		return t.parts&^Signals | Objects // its semaphores are under its own lock
	}
	switch t {
	case Semaphore:
		return Signals
	case Exception:
		return Exceptions
	}
	return 0
}
