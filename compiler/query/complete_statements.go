package query

import (
	"slices"

	"rouen/compiler/internal/check"
	"rouen/compiler/internal/syntax"
	"rouen/compiler/internal/types"
)

func (c *completer) gather() {
	before := c.token - 1
	switch statements := inStatements(c.place.Block, c.word.Start); {
	case c.is(before, syntax.Dot) && c.designator(before) != nil:
		c.members(statements)
	case c.is(before, syntax.Dot) && statements:
	case statements:
		c.inStatement()
	default:
		c.inDeclaration()
	}
}

// members offers what follows a dot.
func (c *completer) members(statements bool) {
	dot := c.token - 1
	choices, needsArrow := c.place.Members(c.designator(dot))
	c.offer(choices, func(s types.Symbol) standing {
		if kind := kindOf(s); kind == Label || !statements && kind == Procedure {
			return barred
		}
		return usual
	})
	for i := range c.found {
		if needsArrow {
			c.found[i].Also = []Edit{{rangeOf(c.file, c.unit.Tokens[dot-1].After()), "^"}}
		}
	}
}

func only(kinds ...Kind) func(types.Symbol) standing {
	return func(s types.Symbol) standing {
		if slices.Contains(kinds, kindOf(s)) {
			return usual
		}
		return barred
	}
}

func (c *completer) inStatement() {
	before, opener := c.token-1, c.opener(c.token)
	lead := c.lead(c.token)
	bracket, _ := c.bracket(c.token)
	inLabels := c.is(opener, syntax.Case) && c.is(lead, syntax.Of, syntax.Semicolon) && !slices.ContainsFunc(c.unit.Tokens[lead+1:c.token], isColon)
	switch {
	case c.is(before, syntax.Goto):
		c.names(only(Label))
	case c.is(before, syntax.Inherited):
		c.offer(c.place.Inherited(), only(Procedure, Function, Property))
	case c.is(before, syntax.Is):
		c.names(only(Class, Module))
	case c.kind(before).EndsOperand() || c.is(before, syntax.End):
		c.afterOperand(lead, opener, bracket >= 0)
	case c.is(lead, syntax.On):
		c.names(only(Exception, Module))
	case inLabels:
		c.caseLabel(opener)
	case c.is(before, syntax.Semicolon, syntax.Begin, syntax.Then, syntax.Else, syntax.Do, syntax.Repeat, syntax.Try, syntax.Except),
		c.is(before, syntax.Colon) && bracket < 0:
		c.statementStart(opener)
	case c.is(before, syntax.For):
		c.names(func(s types.Symbol) standing {
			if kind := kindOf(s); (kind == Variable || kind == Parameter) && types.Is[*types.Ordinal](typeOf(s)) {
				return usual
			}
			return barred
		})
	default:
		c.want()
		c.value()
	}
}

func isColon(t syntax.Token) bool { return t.Kind == syntax.Colon }

func (c *completer) closers(s standing, opener int) {
	if c.is(opener, syntax.Repeat) {
		c.words(s, "until")
	} else {
		c.words(s, "end")
	}
	if slices.ContainsFunc(c.unit.Tokens[opener+1:c.token], func(t syntax.Token) bool { return t.Kind == syntax.Try }) {
		c.words(s, "on except")
	}
}

func (c *completer) statementStart(opener int) {
	c.words(usual, "begin if while for repeat case with")
	c.closers(usual, opener)
	c.words(possible, "try goto")
	if r := c.place.Routine(); r.Signature.Result != nil {
		c.words(usual, "result")
	}
	c.objectWords()
	c.names(func(s types.Symbol) standing {
		switch kind := kindOf(s); {
		case kind == Module, kind == Class && c.place.Routine().Class != nil, kind == Variable && s.Declared().Span.Start == 0:
			return possible
		case kind == Variable, kind == Parameter, kind == Field, kind == Property, c.startsStatement(s):
			return usual
		}
		return barred
	})
	c.libraryNames(Procedure)
}

// startsStatement reports whether a routine can be called as a statement, or be given its result.
func (c *completer) startsStatement(s types.Symbol) bool {
	group, ok := s.(*types.Group)
	return kindOf(s) == Procedure || ok && slices.ContainsFunc(group.Routines, func(r *types.Routine) bool {
		return r.Signature.Result == nil || c.place.Within(r)
	})
}

func (c *completer) objectWords() {
	if r := c.place.Routine(); r.Class != nil {
		c.words(usual, "self inherited")
	} else if r.Inherited != nil {
		c.words(usual, "inherited")
	}
}

// awaited gives the word that ends the expression after another.
var awaited = map[syntax.Kind]string{
	syntax.If: "then", syntax.While: "do", syntax.With: "do", syntax.To: "do", syntax.Downto: "do", syntax.Case: "of", syntax.On: "except",
}

func (c *completer) afterOperand(lead, opener int, bracketed bool) {
	switch word := awaited[c.kind(lead)]; {
	case bracketed:
	case word != "":
		c.words(due, word)
	case c.is(lead, syntax.Becomes) && c.is(lead-2, syntax.For):
		c.words(due, "to downto")
	default:
		c.closers(due, opener)
		c.words(due, "else")
		// The semicolon of the line above may be still to come.
		if line, _ := c.file.Locate(c.word.Start); c.lineOf(c.token-1) < line {
			c.statementStart(opener)
			return
		}
	}
	if !c.is(c.token-1, syntax.End) {
		c.words(usual, "and or div mod in xor is")
	}
}

func (d *document) lineOf(token int) int {
	line, _ := d.file.Locate(d.unit.Tokens[token].Start)
	return line
}

// caseLabel offers constants: first those of the type of the index that have no arm yet.
func (c *completer) caseLabel(opener int) {
	of := opener + 1
	for !c.bounds(of) {
		of++
	}
	c.wantTypeOf(c.unit.Expression(c.file, opener+1, of))
	taken := map[string]bool{}
	for i := of; i < c.token; i++ {
		if c.is(i, syntax.Ident) && c.is(i+1, syntax.Colon, syntax.Comma) && c.is(i-1, syntax.Of, syntax.Semicolon, syntax.Comma) {
			taken[c.file.Slice(c.unit.Tokens[i].Span)] = true
		}
	}
	if c.is(c.token-1, syntax.Semicolon) {
		c.words(usual, "end else")
	}
	c.names(func(s types.Symbol) standing {
		switch _, constant := s.(*types.Const); {
		case !constant:
			return barred
		case taken[s.Declared().Name]:
			return possible
		case c.isWanted(s):
			return due
		case len(c.wanted) > 0 && !types.Compatible(c.wanted[0], typeOf(s)):
			return barred
		}
		return usual
	})
}

// want finds the types that the value at the position should have.
func (c *completer) want() {
	before := c.token - 1
	bracket, _ := c.bracket(c.token)
	switch {
	case c.is(before, syntax.Becomes) || c.kind(before).IsComparison():
		c.wantTypeOf(c.designator(before))
	case c.is(before, syntax.Result):
		c.wanted = append(c.wanted, c.place.Routine().Signature.Result)
	case !c.is(before, syntax.LeftParen, syntax.LeftBracket, syntax.Comma, syntax.DotDot):
	case c.is(bracket, syntax.LeftBracket) && c.is(bracket-1, syntax.In):
		c.wantTypeOf(c.designator(bracket - 1))
	case c.is(before, syntax.LeftBracket) && c.designator(before) != nil:
		if array, ok := c.place.Type(c.designator(before)).(*types.Array); ok && array.Index != nil {
			c.wanted = append(c.wanted, array.Index)
		}
	default:
		call := c.callAt(c.place, c.token)
		for _, r := range call.routines(c.place) {
			if call.fits(c.place, r.Signature.Params) {
				c.wanted = append(c.wanted, r.Signature.Params[len(call.earlier)].Type)
			}
		}
		// Most routines of the terminal have an overload that starts with a file, and few calls use it.
		if others := slices.DeleteFunc(slices.Clone(c.wanted), types.Is[*types.File]); len(others) > 0 {
			c.wanted = others
		}
	}
}

func (c *completer) wantTypeOf(e syntax.Expr) {
	if e != nil {
		c.wanted = append(c.wanted, c.place.Type(e))
	}
}

// isWanted reports whether a name has a type that is wanted. Libraries have so many numbers that
// being one says little for a name of theirs.
func (c *completer) isWanted(s types.Symbol) bool {
	t, start := typeOf(s), s.Declared().Span.Start
	own := c.file.Base <= start && start < c.file.End()
	return t != nil && t != types.Invalid && slices.ContainsFunc(c.wanted, func(wanted types.Type) bool {
		if wanted == nil || wanted == types.Invalid {
			return false
		}
		if types.IsNumber(t) {
			return own && (types.Compatible(wanted, t) || types.Is[*types.Real](wanted))
		}
		return types.Compatible(wanted, t)
	})
}

func (c *completer) value() {
	bracket, _ := c.bracket(c.token)
	argument := c.is(bracket, syntax.LeftParen) && c.is(bracket-1, syntax.Ident)
	takesRoutine := slices.ContainsFunc(c.wanted, types.Is[*types.Signature])
	c.words(usual, "not nil")
	c.objectWords()
	c.names(func(s types.Symbol) standing {
		switch kind := kindOf(s); {
		case c.isWanted(s), takesRoutine && (kind == Procedure || kind == Function) && c.passes(s):
			return due
		case kind == Label, kind == Procedure && !hasFunction(s), kind == Exception && !argument:
			return barred
		case kind == Type || kind == Class || kind == Module || kind == Exception:
			return possible
		}
		return usual
	})
	c.libraryNames(Function, Constant, Variable)
}

// passes reports whether a routine suits a routine parameter that is wanted.
func (c *completer) passes(s types.Symbol) bool {
	group, ok := s.(*types.Group)
	return ok && slices.ContainsFunc(c.wanted, func(t types.Type) bool {
		formal, ok := t.(*types.Signature)
		return ok && slices.ContainsFunc(group.Routines, func(r *types.Routine) bool { return types.Congruent(formal, r.Signature, false) })
	})
}

func hasFunction(s types.Symbol) bool {
	group, ok := s.(*types.Group)
	return ok && slices.ContainsFunc(group.Routines, func(r *types.Routine) bool { return r.Signature.Result != nil })
}

// pending returns the routines that a heading may name: those to override, or those that are
// declared `forward` and have no block yet.
func (c *completer) pending(override bool) []check.Choice {
	choices := c.place.Visible()
	if override {
		choices = c.place.Inherited()
	}
	return slices.DeleteFunc(choices, func(choice check.Choice) bool {
		group, ok := choice.Symbol.(*types.Group)
		return !ok || !slices.ContainsFunc(group.Routines, func(r *types.Routine) bool {
			return override && r.Virtual != nil || !override && r.Forward && r.Span.Start != c.word.Start
		})
	})
}
