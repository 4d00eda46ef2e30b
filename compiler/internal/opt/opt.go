// Package opt improves a program in the IR. No pass changes a result or which error is raised.
package opt

import (
	"slices"

	"rouen/compiler/internal/ir"
)

// Program runs the passes on every function.
func Program(p *ir.Program) {
	for _, f := range p.Funcs {
		threadJumps(f)
		f.Order()
		removeDead(f)
	}
}

// threadJumps sends each edge past the empty blocks that only jump on.
func threadJumps(f *ir.Func) {
	const longest = 64 // an empty loop has no end to reach
	for _, b := range f.Blocks {
		for _, edge := range b.Edges() {
			for hops := 0; hops < longest && (*edge).Exit == ir.Jump && len((*edge).Instrs) == 0; hops++ {
				*edge = (*edge).Targets[0]
			}
		}
	}
}

// removeDead drops the instructions that have no effect and whose result is never read.
func removeDead(f *ir.Func) {
	reads := make([]int32, len(f.Regs))
	for _, b := range f.Blocks {
		reads[b.Value.Reg]++
		for i := range b.Instrs {
			for _, arg := range b.Instrs[i].Args {
				reads[arg.Reg]++
			}
		}
	}
	for _, b := range slices.Backward(f.Blocks) {
		kept := len(b.Instrs)
		for _, in := range slices.Backward(b.Instrs) {
			if in.Op >= ir.Store || reads[in.Result.Reg] > 0 {
				kept--
				b.Instrs[kept] = in
				continue
			}
			for _, arg := range in.Args {
				reads[arg.Reg]--
			}
		}
		b.Instrs = b.Instrs[kept:]
	}
}
