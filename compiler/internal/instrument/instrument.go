// Package instrument prepares a program for the debugger. It works on the finished IR, so that no way
// of changing memory can be overlooked.
//
// A program with one task is built twice. The build that runs keeps no history, but whenever it polls,
// all its state is in memory, which the runtime can copy. Its twin can take up the run from such a
// copy, and keeps the history. Given the same answers, the two make the same calls of the runtime.
package instrument

import "rouen/compiler/internal/ir"

// Program makes p the build that runs, and returns its twin, or nil if it is parallel.
func Program(p *ir.Program) (twin *ir.Program) {
	if ring := p.Image.Debug.History; ring != 0 {
		control := countWork(p)
		for _, f := range p.Funcs {
			isolatePoints(p, f)
		}
		twin = p.Clone()
		twin.KeepsHistory = true
		for _, f := range p.Funcs {
			findPoints(f).save(control)
		}
		for _, f := range twin.Funcs {
			addResuming(f, control)
			for _, b := range f.Blocks {
				addHistory(f, b, ring)
				addPauses(f, b)
			}
		}
	}
	for _, f := range p.Funcs {
		addQuickPauses(p, f)
	}
	return twin
}

func static(address int64) ir.Address {
	return ir.Address{Base: ir.WordConst(0), Offset: address, Region: ir.Volatile}
}
