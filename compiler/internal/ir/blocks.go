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

// Clone returns a copy of f, with the same number.
func (f *Func) Clone() *Func {
	c := *f
	c.Blocks, c.Regs, c.Exposes = nil, slices.Clone(f.Regs), slices.Clone(f.Exposes)
	c.Unwind = c.Duplicate(f.Blocks)[f.Unwind]
	return &c
}

// Rewrite replaces each instruction of a block with what emit makes of it, which may add blocks.
func (f *Func) Rewrite(b *Block, emit func(build *Builder, code []Instr, i int)) {
	old, build := *b, Builder{Func: f, Block: b}
	b.Instrs = make([]Instr, 0, len(old.Instrs)*5/4+4)
	for i := range old.Instrs {
		emit(&build, old.Instrs, i)
	}
	build.Block.Exit, build.Block.Value, build.Block.Targets = old.Exit, old.Value, old.Targets
}
