package wasm

import (
	"slices"

	"rouen/compiler/internal/ir"
)

// shape says where a block goes in structured code. A block that only one plain edge leads to is
// emitted at that edge. Any other follows a `block` that encloses everything that branches to
// it, opened at its dominator, or outside the loops that it leaves.
type shape struct {
	preds     []int
	dominator int
	loop      int // the head of the innermost loop around it, itself excluded; or -1
	isHead    bool
	labelled  bool
	inner     []*ir.Block // placed after it, inside its loop if it heads one
	outer     []*ir.Block // placed after its loop
}

// analyse returns the shape of each block of a function in reverse postorder, or nil if its
// control flow is irreducible.
func analyse(f *ir.Func) []shape {
	shapes := make([]shape, len(f.Blocks))
	for i, b := range f.Blocks {
		shapes[i].loop = -1
		edges := b.Edges()
		for k, edge := range edges {
			s := &shapes[(*edge).Index]
			if (*edge).Index > i {
				s.labelled = s.labelled || len(s.preds) > 0 || b.Exit == ir.Switch || k < len(edges)-len(b.Targets)
			}
			s.preds = append(s.preds, i)
		}
	}
	findDominators(shapes)
	if !findLoops(shapes) {
		return nil
	}
	for i, b := range f.Blocks[1:] {
		s := &shapes[i+1]
		left := -1
		for head := innermost(shapes, s.dominator); head >= 0 && !inLoop(shapes, b.Index, head); head = shapes[head].loop {
			left = head
		}
		if left >= 0 {
			s.labelled, shapes[left].outer = true, append(shapes[left].outer, b)
		} else if s.labelled {
			shapes[s.dominator].inner = append(shapes[s.dominator].inner, b)
		}
	}
	return shapes
}

// findDominators looks only at forward edges, which is exact when the flow is reducible.
func findDominators(shapes []shape) {
	for i := 1; i < len(shapes); i++ {
		common := shapes[i].preds[0]
		for _, p := range slices.Backward(shapes[i].preds) {
			for p < i && p != common {
				if p > common {
					p = shapes[p].dominator
				} else {
					common = shapes[common].dominator
				}
			}
		}
		shapes[i].dominator = common
	}
}

// findLoops walks back from each backward edge to its head, inner loops first. A walk that
// gets past the head has found a second entry.
func findLoops(shapes []shape) bool {
	for head := len(shapes) - 1; head >= 0; head-- {
		var work []int
		for _, p := range shapes[head].preds {
			if p >= head {
				shapes[head].isHead, work = true, append(work, p)
			}
		}
		for len(work) > 0 {
			b := work[len(work)-1]
			work = work[:len(work)-1]
			for shapes[b].loop >= 0 {
				b = shapes[b].loop
			}
			if b < head {
				return false
			} else if b > head {
				shapes[b].loop, work = head, append(work, shapes[b].preds...)
			}
		}
	}
	return true
}

func innermost(shapes []shape, b int) int {
	if shapes[b].isHead {
		return b
	}
	return shapes[b].loop
}

func inLoop(shapes []shape, b, head int) bool {
	for b > head {
		b = shapes[b].loop
	}
	return b == head
}

// tree emits a block and all that is placed after it.
func (g *generator) tree(b *ir.Block) {
	s := &g.shapes[b.Index]
	g.enclose(s.outer, func() {
		if s.isHead {
			g.loopLevel[b.Index] = g.open(opLoop)
			defer g.close()
		}
		g.enclose(s.inner, func() { g.block(b) })
	})
}

func (g *generator) enclose(followers []*ir.Block, body func()) {
	for _, b := range slices.Backward(followers) {
		g.blockLevel[b.Index] = g.open(opBlock)
	}
	body()
	for _, b := range followers {
		g.close()
		g.tree(b)
	}
}

func (g *generator) open(code byte) int {
	g.bytes(code, noResult)
	g.level++
	return g.level
}

func (g *generator) close() {
	g.bytes(opEnd)
	g.level--
}

// label returns the depth to branch to for an edge, or false if the target is to be emitted here.
func (g *generator) label(from, to *ir.Block) (int, bool) {
	if to.Index <= from.Index {
		return g.level - g.loopLevel[to.Index], true
	}
	return g.level - g.blockLevel[to.Index], g.shapes[to.Index].labelled
}

func (g *generator) jump(from, to *ir.Block) {
	if depth, ok := g.label(from, to); ok {
		g.op(opBr, depth)
	} else {
		g.tree(to)
	}
}

func (g *generator) block(b *ir.Block) {
	for i := range b.Instrs {
		g.instruction(b, &b.Instrs[i])
	}
	if b.Value.Type != ir.Void {
		g.push(b.Value)
	}
	switch b.Exit {
	case ir.Unreachable:
		g.bytes(opUnreachable)
	case ir.Return:
		g.bytes(opReturn)
	case ir.Jump:
		g.jump(b, b.Targets[0])
	case ir.Branch:
		if depth, ok := g.label(b, b.Targets[0]); ok {
			g.op(opBrIf, depth)
		} else {
			g.open(opIf)
			g.tree(b.Targets[0])
			g.close()
		}
		g.jump(b, b.Targets[1])
	case ir.Switch:
		g.op(opBrTable, len(b.Targets)-1)
		for _, target := range b.Targets {
			depth, _ := g.label(b, target)
			g.unsigned(depth)
		}
	}
}
