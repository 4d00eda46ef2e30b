package format

import (
	"slices"

	"rouen/compiler/internal/syntax"
)

func (l *layout) is(i int, kinds ...syntax.Kind) bool { return slices.Contains(kinds, l.kind(i)) }

// endsOperand reports whether token number i ends an operand, as the `^` of a pointer type does not.
func (l *layout) endsOperand(i int) bool {
	for l.is(i, syntax.Arrow) {
		i--
	}
	return l.kind(i).EndsOperand()
}

// spaced reports whether a blank parts token number i from the one before it on its line. Inside
// the parentheses of a statement, a colon starts a field width.
func (l *layout) spaced(i int, parenthesised bool) bool {
	before := i - 1
	switch {
	case l.is(i, syntax.Semicolon):
		return l.is(before, syntax.Colon, syntax.Semicolon) // an empty statement
	case l.is(i, syntax.Comma, syntax.Colon, syntax.RightParen, syntax.RightBracket, syntax.Dot, syntax.DotDot, syntax.Dollar, syntax.Ampersand, syntax.Percent),
		l.is(before, syntax.LeftParen, syntax.LeftBracket, syntax.DotDot, syntax.Hash):
		return false
	case l.is(before, syntax.Dot):
		return !l.is(i, syntax.Ident)
	case l.is(before, syntax.Colon):
		return !parenthesised || !l.marks[i].code
	case l.is(before-1, syntax.Operator):
		return false
	case l.is(before, syntax.Plus, syntax.Minus):
		return l.endsOperand(before-1) || l.is(before-1, syntax.Inherited)
	case l.is(i, syntax.LeftParen, syntax.LeftBracket, syntax.Arrow):
		return !l.endsOperand(before)
	case l.is(before, syntax.Arrow):
		return l.endsOperand(before)
	}
	return true
}

// opensList reports whether no blank line should follow token number i.
func (l *layout) opensList(i int) bool {
	return l.is(i, syntax.Begin, syntax.Repeat, syntax.Try, syntax.Of, syntax.Record, syntax.Then, syntax.Else, syntax.Do, syntax.LeftParen,
		syntax.Const, syntax.Type, syntax.Var, syntax.Fixed)
}

// isGuide reports whether later lines may be aligned with token number i.
func (l *layout) isGuide(i int) bool {
	return l.is(i-1, syntax.LeftParen, syntax.LeftBracket, syntax.Becomes, syntax.Equal, syntax.If, syntax.While, syntax.Until, syntax.Result)
}
