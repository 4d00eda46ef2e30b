package lower

import (
	"slices"

	"rouen/compiler/abi"
	"rouen/compiler/internal/ir"
)

// A run is a tree of blocks with one way in, in which nothing else adds to the history. It is
// compiled twice. The careful copy tests the flag of each stop and finds the place of each entry
// anew. The quick one tests one flag for each block and finds one place for the run. It is left for the
// careful one where a flag is set, or if the ring is about to wrap round.

// instrument adds the pauses and the history to finished code, so that no way of changing memory can be overlooked.
func (p *program) instrument() {
	for _, f := range p.out.Funcs {
		for _, run := range findRuns(f) {
			p.instrumentRun(f, run)
		}
	}
}

func isStop(in ir.Instr) bool { return in.Op == ir.Load && in.Site != 0 }

// findRuns cuts a function into runs, each in preorder.
func findRuns(f *ir.Func) (runs [][]*ir.Block) {
	f.Order()
	starts := map[*ir.Block]bool{f.Blocks[0]: true, f.Unwind: true}
	for _, b := range slices.Clone(f.Blocks) {
		for i := 0; i < len(b.Instrs)-1 || i < len(b.Instrs) && b.Exit != ir.Return; i++ {
			if op := b.Instrs[i].Op; op >= ir.Call || op == ir.Copy || op == ir.Fill || op == ir.Enter {
				rest := f.Split(b, i+1)
				b, i, starts[rest] = rest, -1, true
			}
		}
	}
	seen := make([]bool, len(f.Blocks))
	for _, b := range f.Blocks {
		for edge, caught := range b.Edges() {
			if caught || seen[(*edge).Index] {
				starts[*edge] = true
			}
			seen[(*edge).Index] = true
		}
	}
	var grow func(run []*ir.Block, b *ir.Block) []*ir.Block
	grow = func(run []*ir.Block, b *ir.Block) []*ir.Block {
		run = append(run, b)
		for _, next := range b.Targets {
			if !starts[next] {
				run = grow(run, next)
			}
		}
		return run
	}
	for _, b := range f.Blocks {
		if starts[b] {
			runs = append(runs, grow(nil, b))
		}
	}
	return runs
}

func (p *program) instrumentRun(f *ir.Func, run []*ir.Block) {
	careful := historian{Builder: ir.Builder{Func: f}, ring: int64(p.image.Debug.History)}
	bytes, stops := int64(0), false
	for _, b := range run {
		for _, in := range b.Instrs {
			if stops = stops || isStop(in); isStop(in) || in.Op == ir.Store || in.Op == ir.Call || in.Op == ir.Indirect {
				bytes += abi.EntrySize
			}
		}
	}
	if careful.ring != 0 && (stops || bytes > abi.EntrySize) && bytes < abi.HistorySize/4 {
		quick, start := careful, run[0]
		run[0], quick.Block = f.Split(start, 0), start
		copies := f.Duplicate(run)
		quick.count = quick.Get(ir.History)
		quick.first = quick.place(quick.count)
		quick.Branch(quick.OpN(ir.BelowEqual, quick.first.Base, abi.HistorySize-bytes), copies[run[0]], run[0])
		added := map[*ir.Block]int64{}
		for _, b := range run {
			quick.added = added[b]
			quick.record(p.divert(f, copies[b], b))
			for _, next := range b.Targets {
				added[next] = quick.added
			}
		}
	}
	for _, b := range run {
		careful.record(b)
	}
}

// divert makes a quick block go over to its careful twin if any of its flags is set, and returns its code.
func (p *program) divert(f *ir.Func, quick, careful *ir.Block) *ir.Block {
	var members []uint32
	for _, in := range quick.Instrs {
		if isStop(in) {
			members = append(members, uint32(in.Offset))
		}
	}
	if members == nil {
		return quick
	}
	flag, code := p.reserve(1), f.Split(quick, 0)
	p.image.Debug.Groups = append(p.image.Debug.Groups, abi.Group{Flag: uint32(flag), Members: members})
	test := ir.Builder{Func: f, Block: quick}
	test.Branch(test.Not(test.Load(ir.U8, static(flag).In(ir.Volatile))), code, careful)
	return code
}
