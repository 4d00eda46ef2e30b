package ir

import "rouen/compiler/abi"

// Program is a whole program.
type Program struct {
	Funcs []*Func
	// Table numbers the functions that are called indirectly. The first is the main program.
	Table []*Func
	// Watched is set if a debugger or profiler reads frames and variables as the program runs.
	Watched bool
	// CountsWork is set if its polls are spelt out as calls of the service, and none may be added.
	CountsWork bool
	// KeepsHistory is set if a store to a frame must have an entry in the history.
	KeepsHistory bool
	// TriesShortcuts is set once any code calls the shortcut of a service.
	TriesShortcuts bool
	// Static holds the regions of the variables that have one address for good.
	Static map[Region]bool
	// Unbounded holds the regions that are indexed without checks.
	Unbounded map[Region]bool
	// Image is the compiled program, but for its code, services and routines.
	Image *abi.Program
}

// NewFunc adds a function with an empty entry block.
func (p *Program) NewFunc(name string, params []Type, result Type) *Func {
	f := &Func{Name: name, Index: len(p.Funcs), Params: params, Result: result, Regs: append([]Type{Void}, params...)}
	f.NewBlock()
	p.Funcs = append(p.Funcs, f)
	return f
}

// Reserve returns the address of so many bytes of new data, all zero.
func (p *Program) Reserve(size int64) int64 {
	image := p.Image
	offset := (int64(len(image.Data)) + 7) &^ 7
	image.Data = append(image.Data, make([]byte, offset+size-int64(len(image.Data)))...)
	return int64(image.DataStart) + offset
}

// Clone returns a program with a copy of each function, and the same Image.
func (p *Program) Clone() *Program {
	clone := *p
	clone.Funcs, clone.Table = nil, nil
	for _, f := range p.Funcs {
		clone.Funcs = append(clone.Funcs, f.Clone())
	}
	for _, f := range clone.Funcs {
		for _, b := range f.Blocks {
			for i, in := range b.Instrs {
				if in.Callee != nil {
					b.Instrs[i].Callee = clone.Funcs[in.Callee.Index]
				}
			}
		}
	}
	for _, f := range p.Table {
		clone.Table = append(clone.Table, clone.Funcs[f.Index])
	}
	return &clone
}
