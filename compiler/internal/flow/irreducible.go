package flow

import "rouen/compiler/internal/ir"

// A goto can make a loop with several entries, which neither the optimiser nor WebAssembly takes.
// makeReducible gives each such loop a single head, which dispatches on a register that says where to go on.
func makeReducible(f *ir.Func) {
	untangle(f, f.Blocks)
	f.Order()
}

// untangle mends the loops among some blocks, and then the loops inside each of them.
func untangle(f *ir.Func, blocks []*ir.Block) {
	for _, loop := range cycles(blocks) {
		inside := map[*ir.Block]bool{}
		for _, b := range loop {
			inside[b] = true
		}
		var entries []*ir.Block
		number := map[*ir.Block]int{}
		for _, b := range f.Blocks {
			for edge := range b.Edges() {
				if _, seen := number[*edge]; !inside[b] && inside[*edge] && !seen {
					number[*edge], entries = len(entries), append(entries, *edge)
				}
			}
		}
		if len(entries) > 1 {
			dispatch(f, entries, number)
			untangle(f, loop)
			continue
		}
		var body []*ir.Block
		for _, b := range loop {
			if b != entries[0] {
				body = append(body, b)
			}
		}
		untangle(f, body)
	}
}

// dispatch sends every edge to one of entries through a new head.
func dispatch(f *ir.Func, entries []*ir.Block, number map[*ir.Block]int) {
	blocks, choice := f.Blocks, f.NewReg(ir.Word)
	head := f.NewBlock()
	head.Exit, head.Value, head.Targets = ir.Switch, choice, entries
	for _, b := range blocks {
		for edge := range b.Edges() {
			if n, ok := number[*edge]; ok {
				*edge = f.NewBlock()
				step := ir.Builder{Func: f, Block: *edge}
				step.Move(choice, ir.WordConst(int64(n)))
				step.Continue(head)
			}
		}
	}
}

// cycles returns the strongly connected components of more than one block, by Tarjan's method.
func cycles(blocks []*ir.Block) [][]*ir.Block {
	const unseen, finished = 0, -1
	depth := make(map[*ir.Block]int, len(blocks))
	for _, b := range blocks {
		depth[b] = unseen
	}
	var found [][]*ir.Block
	var stack []*ir.Block
	var visit func(*ir.Block) int
	visit = func(b *ir.Block) int {
		stack = append(stack, b)
		own := len(stack)
		lowest := own
		depth[b] = own
		for edge := range b.Edges() {
			if d, among := depth[*edge]; among && d == unseen {
				lowest = min(lowest, visit(*edge))
			} else if among && d != finished {
				lowest = min(lowest, d)
			}
		}
		if lowest == own {
			component := append([]*ir.Block(nil), stack[own-1:]...)
			for _, member := range component {
				depth[member] = finished
			}
			if stack = stack[:own-1]; len(component) > 1 {
				found = append(found, component)
			}
		}
		return lowest
	}
	for _, b := range blocks {
		if depth[b] == unseen {
			visit(b)
		}
	}
	return found
}
