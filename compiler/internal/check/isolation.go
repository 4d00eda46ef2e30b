package check

import (
	"rouen/compiler/internal/diag"
	"rouen/compiler/internal/source"
	"rouen/compiler/internal/syntax"
	"rouen/compiler/internal/typed"
	"rouen/compiler/internal/types"
)

// Two tasks never reach the same variable except under a lock. That rests on three rules:
// what runs in a task of its own, or on behalf of any task, sees no ordinary variable outside
// itself; what is locked shows no variable; and no pointer passes in or out of either.

// effects is what the statements of a routine call and touch.
type effects struct {
	calls     []callSite
	overrides []*types.Routine
	globals   []globalUse
}

type callSite struct {
	callee *types.Routine
	span   source.Span
}

type globalUse struct {
	v    *types.Var
	span source.Span
}

func (c *checker) effectsOf(r *types.Routine) *effects {
	if c.effects[r] == nil {
		c.effects[r] = &effects{}
	}
	return c.effects[r]
}

func (c *checker) addCall(callee *types.Routine, at syntax.Node) {
	e := c.effectsOf(c.routine())
	e.calls = append(e.calls, callSite{callee, at.Where()})
}

// shareable reports whether tasks may all use a variable of type t.
func shareable(t types.Type) bool {
	class := classWithin(t)
	return class != nil && class.Kind.Locked() || t == types.Exception || t == types.Invalid
}

// owner returns the kind and the word of the module or class whose own block is being checked.
func (c *checker) owner() (types.Kind, string) {
	if class := c.block.class; class != nil {
		return class.Kind, classWords[class.Kind]
	}
	if c.block.isOuter() {
		return c.symbol.Kind, moduleWords[c.symbol.Kind]
	}
	return types.Plain, ""
}

// locked reports whether the text being checked runs under a lock.
func (c *checker) locked() bool {
	if class := c.routine().Class; class != nil {
		return class.Kind.Locked() && c.method().This != nil
	}
	return c.symbol.Kind.Locked()
}

func (c *checker) checkImport(name *syntax.Name, m *types.Module) {
	own := c.symbol.Kind
	if own != types.Program && own != types.Plain && !m.Library && (m.Kind == types.Plain || m.Kind == types.Process) {
		c.errorf(name, diag.Isolation, "a %s cannot import the %s `%s`", moduleWords[own], moduleWords[m.Kind], m.Name).
			Hintf("it may import only monitors, channels, shares and the libraries")
	}
}

func (c *checker) checkVariable(v *types.Var) {
	kind, word := c.owner()
	v.Type = c.complete(v.Span, v.Type)
	switch {
	case kind == types.Share:
		c.errorf(v.Span, diag.Isolation, "a share cannot have variables").Hintf("any task may call it at any time; use a monitor to hold data")
	case (kind.Locked() || kind == types.Process && c.block.class != nil) && !v.Private:
		c.errorf(v.Span, diag.Isolation, "the variables of this %s must be private", word).Hintf("move `%s` after the word private", v.Name)
	case types.Has(v.Type, types.Signals) && !kind.Locked() && classWithin(v.Type) == nil:
		c.errorf(v.Span, diag.Isolation, "a semaphore must be a variable of a monitor, channel, atom or liaison")
	}
}

// checkEntry checks a routine or property that other tasks can call.
func (c *checker) checkEntry(h *syntax.Heading, r *types.Routine) {
	kind, word := c.owner()
	switch {
	case r.Private && r.Virtual == nil || !kind.Locked() && (kind != types.Process || c.block.class == nil):
		return
	case kind == types.Process && !r.Private:
		c.errorf(h.Name, diag.Isolation, "the members of a thread must be private").Hintf("move `%s` after the word private", r.Name)
	case kind == types.Channel && h.Kind != syntax.Property && !r.Private:
		c.errorf(h.Name, diag.Isolation, "a %s offers only properties", word).Hintf("move `%s` after the word private", r.Name)
	case c.block.class != nil && r.This == nil:
		c.errorf(h.Name, diag.Isolation, "an operator of this %s must leave out its left operand, which is the object that it locks", word)
	}
	if !r.Locks {
		return
	}
	for _, p := range r.Signature.Params {
		if types.Has(p.Type, types.Pointers) && !shareable(p.Type) || types.Is[*types.Signature](p.Type) {
			c.errorf(p.Span, diag.Isolation, "`%s` would carry a pointer, reference or routine into the %s", p.Name, word).Hintf("pass the data itself")
		}
	}
	if t := r.Signature.Result; t != nil && types.Has(t, types.Pointers) {
		c.errorf(h.Result, diag.Isolation, "`%s` would carry a pointer or reference out of the %s", r.Name, word).Hintf("pass the data itself")
	}
}

func (c *checker) checkClassParameter(class *types.Class, p *types.Var) {
	ref, _ := p.Type.(*types.Reference)
	switch {
	case types.Is[*types.Signature](p.Type), p.Mode.IsAlias() && !types.Has(p.Type, types.Uncopyable) && p.Type != types.Invalid:
		c.errorf(p.Span, diag.BadClass, "a class takes value and `view` parameters, and `var` ones only for files and objects")
	case class.Kind == types.Plain, shareable(p.Type), ref != nil && ref.Class.Kind.Locked(), p.Type == types.Text:
	case p.Mode.IsAlias() || types.Has(p.Type, types.Pointers):
		c.errorf(p.Span, diag.Isolation, "through `%s`, two tasks could reach the same data", p.Name).
			Hintf("pass a value, or an atom or liaison that holds the data")
	}
}

// checkForeignMember keeps an atom or thread from reaching past the lock of another of its class.
func (c *checker) checkForeignMember(at syntax.Node, symbol types.Symbol, owner *types.Class, x typed.Expr) {
	v, _ := x.(*typed.Variable)
	if owner.Kind != types.Plain && symbol.Declared().Private && (v == nil || v.Var != c.method().Self) {
		c.errorf(at, diag.Isolation, "this is private to another %s, which another task may be using", classWords[owner.Kind])
	}
}

// checkVarArgument keeps the variables of a monitor from being handed out of it.
func (c *checker) checkVarArgument(x typed.Expr, callee *types.Routine) {
	if c.symbol.Kind.Locked() && callee.Module != c.symbol && !callee.Module.Library {
		c.errorf(x, diag.Isolation, "a %s cannot pass a `var` parameter to `%s`, which is outside it", c.unit.Kind, callee.Name)
	}
}

// reach visits r and all that it can call, each once, until visit returns false.
func (c *checker) reach(r *types.Routine, seen map[*types.Routine]bool, visit func(*types.Routine) bool) {
	if seen[r] {
		return
	}
	if seen[r] = true; !visit(r) {
		return
	}
	for _, call := range c.effectsOf(r).calls {
		c.reach(call.callee, seen, visit)
	}
	if r.Virtual != nil {
		for _, override := range c.effectsOf(r.Virtual).overrides {
			c.reach(override, seen, visit)
		}
	}
}

// checkIsolation follows the calls of everything that can run in a second task. An override may
// lead anywhere, so this holds for modules too, whatever they import.
func (c *checker) checkIsolation() {
	reported := map[source.Span]bool{}
	for _, r := range c.routines {
		inClass := r.Class != nil && r.Class.Kind != types.Plain
		if !inClass && (r.Class != nil || r.Module.Kind == types.Plain || r.Module.Kind == types.Program) {
			continue
		}
		word, name := moduleWords[r.Module.Kind], r.Module.Name
		if inClass {
			word, name = classWords[r.Class.Kind], r.Class.Name
		}
		c.reach(r, map[*types.Routine]bool{}, func(callee *types.Routine) bool {
			if callee != r && callee.Locks {
				return false // it answers for itself
			}
			for _, use := range c.effectsOf(callee).globals {
				if (inClass || use.v.Module != r.Module) && !reported[use.span] {
					reported[use.span] = true
					c.errorf(use.span, diag.Isolation, "%s `%s` would share the variable `%s` with other tasks", word, name, use.v.Name).
						Hintf("keep shared data in an atom or a monitor, or pass a copy as a parameter")
				}
			}
			return true
		})
	}
}

// checkStatic finds static routines that can call themselves.
func (c *checker) checkStatic() {
	for _, r := range c.routines {
		if !r.Static {
			continue
		}
		for _, call := range c.effectsOf(r).calls {
			seen := map[*types.Routine]bool{}
			if c.reach(call.callee, seen, func(*types.Routine) bool { return true }); seen[r] {
				c.errorf(call.span, diag.BadStatic, "`%s` is static, but this call leads back to it", r.Name).Hintf("a recursive routine cannot be static")
				break
			}
		}
	}
}
