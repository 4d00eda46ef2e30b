package ir

import "slices"

// Split moves the instructions from a place on, and the exit, to a new block that b then jumps to.
func (f *Func) Split(b *Block, at int) *Block {
	rest := f.NewBlock()
	rest.Instrs, rest.Exit, rest.Value, rest.Targets = b.Instrs[at:], b.Exit, b.Value, b.Targets
	b.Instrs, b.Exit, b.Value, b.Targets = b.Instrs[:at:at], Jump, Value{}, []*Block{rest}
	return rest
}

// Duplicate copies blocks into f, and returns the copy of each. The edges among them lead to the copies.
func (f *Func) Duplicate(blocks []*Block) map[*Block]*Block {
	copies := make(map[*Block]*Block, len(blocks))
	for _, b := range blocks {
		c := f.NewBlock()
		c.Instrs, c.Exit, c.Value, c.Targets = slices.Clone(b.Instrs), b.Exit, b.Value, slices.Clone(b.Targets)
		for i := range c.Instrs {
			c.Instrs[i].Args = slices.Clone(c.Instrs[i].Args)
		}
		copies[b] = c
	}
	for _, c := range copies {
		for edge := range c.Edges() {
			if to := copies[*edge]; to != nil {
				*edge = to
			}
		}
	}
	return copies
}
