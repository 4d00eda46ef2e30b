package wasm

import "rouen/compiler/internal/ir"

// allocate gives each register a local. One that is set and used within a single block borrows
// its local from a pool, which keeps the engine's work small. It returns how many do not.
func (g *generator) allocate() (lasting int) {
	f := g.f
	const unused, shared = 0, -1
	home := make([]int, len(f.Regs)) // the block, from 1, that has all its mentions
	last := make([]int, len(f.Regs)) // the instruction of the last one
	mention := func(v ir.Value, b *ir.Block, at int, sets bool) {
		if home[v.Reg] == unused && sets {
			home[v.Reg] = b.Index + 1
		} else if home[v.Reg] != b.Index+1 {
			home[v.Reg] = shared
		}
		last[v.Reg] = at
	}
	for _, b := range f.Blocks {
		for i := range b.Instrs {
			for _, arg := range b.Instrs[i].Args {
				mention(arg, b, i, false)
			}
			mention(b.Instrs[i].Result, b, i, true)
		}
		mention(b.Value, b, len(b.Instrs), false)
	}

	params := len(parameters(f.Params, f.Bare))
	fresh := func(t ir.Type) int {
		g.localTypes = append(g.localTypes, t)
		return params + len(g.localTypes) - 1
	}
	g.locals = make([]int, len(f.Regs))
	for reg := 1; reg < len(f.Regs); reg++ {
		switch {
		case reg <= len(f.Params):
			home[reg], g.locals[reg] = shared, params-len(f.Params)+reg-1
		case home[reg] == shared:
			g.locals[reg] = fresh(f.Regs[reg])
		default:
			g.locals[reg] = -1
		}
	}
	lasting, home[0] = params+len(g.localTypes), shared

	var pool [ir.Real + 1][]int
	release := func(v ir.Value, at int) {
		if home[v.Reg] != shared && last[v.Reg] == at {
			pool[v.Type], last[v.Reg] = append(pool[v.Type], g.locals[v.Reg]), -1
		}
	}
	for _, b := range f.Blocks {
		for i := range b.Instrs {
			for _, arg := range b.Instrs[i].Args {
				release(arg, i)
			}
			result := b.Instrs[i].Result
			if free := pool[result.Type]; g.locals[result.Reg] < 0 && len(free) > 0 {
				g.locals[result.Reg], pool[result.Type] = free[len(free)-1], free[:len(free)-1]
			} else if g.locals[result.Reg] < 0 {
				g.locals[result.Reg] = fresh(result.Type)
			}
			release(result, i)
		}
		release(b.Value, len(b.Instrs))
	}
	return lasting
}
