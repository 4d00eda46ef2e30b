package syntax

import (
	"strings"

	"rouen/compiler/internal/diag"
)

func (p *parser) startsStatement() bool {
	return p.is(Ident, Begin, If, Case, While, Repeat, For, With, Goto, Try, Inherited, Self) ||
		p.is(Integer) && p.peek(1).Kind == Colon
}

// compound = "begin" [ handlers ] sequence "end" . Only an end block has handlers.
func (p *parser) compound(handlers **Handlers) *Compound {
	begin, tries := p.at, p.tries
	start := p.next()
	p.tries = 0
	if handlers != nil && p.is(On, Except) {
		*handlers = p.handlers()
	}
	statements := p.sequence()
	p.tries = tries
	p.close(begin, End)
	return &Compound{stmtNode{p.since(start.Span)}, statements}
}

// close takes the word that ends the construct opened by token number opening.
func (p *parser) close(opening int, closing Kind) {
	start := p.tokens[opening]
	if !p.is(closing) {
		span := start.Span
		if p.suspect.Start > span.Start && closing == End {
			span = p.suspect
		}
		line, _ := p.file.Position(p.tok.Start)
		p.errorf(span, diag.UnbalancedBlock, "this `%s` has no `%s`", strings.ToLower(p.file.Slice(span)), closing).
			Hintf("it is still open at %s on line %d", p.found(), line)
		p.lose()
		return
	}
	if p.tok.first && p.suspect.Start == 0 && p.indent(p.at) < p.indent(opening) {
		p.suspect = start.Span
	}
	p.next()
}

// indent returns the column at which the line of a token starts.
func (p *parser) indent(token int) int {
	for !p.tokens[token].first {
		token--
	}
	_, column := p.file.Position(p.tokens[token].Start)
	return column
}

// sequence = statement { ";" statement } [ "result" expression ] .
func (p *parser) sequence() []Stmt {
	defer func(outer bool) { p.caseArm = outer }(p.caseArm)
	p.caseArm = false
	var statements []Stmt
	for {
		if s := p.statement(); s != nil {
			statements = append(statements, s)
		}
		switch {
		case p.accept(Semicolon), p.is(Result):
		case p.is(End, Until, EOF), p.is(On, Except) && p.tries > 0, p.startsRoutine():
			return statements
		case p.is(Dot) && p.peek(1).Kind == EOF:
			return statements
		case p.is(Ident) && !p.continuesName() && p.misspelt(End, Until):
			return statements
		case p.startsStatement():
			p.missing(Semicolon)
		default:
			p.strayToken()
		}
	}
}

func (p *parser) strayToken() {
	switch {
	case p.is(Else):
		p.errorf(p.tok.Span, diag.Expected, "this `else` belongs to no `if`").Hintf("several statements after `then` need `begin` and `end` around them")
		p.next()
		return
	case p.is(Var, Const, Type, Label):
		p.errorf(p.tok.Span, diag.Expected, "a declaration cannot stand among the statements").Hintf("move it above `begin`")
		p.lose()
	case p.previous().Kind == Semicolon || p.previous().Kind == Begin:
		p.expected("a statement")
	default:
		p.expected("`;`")
	}
	p.next()
	p.skipStatement()
}

// continuesName reports whether the token after a name shows it to be a variable or a call.
func (p *parser) continuesName() bool {
	switch p.peek(1).Kind {
	case Becomes, LeftParen, LeftBracket, Arrow, Colon, Equal:
		return true
	}
	return false
}

// skipStatement passes over the rest of a statement, but parses what is nested in it, so that
// its `end` is not taken for another's.
func (p *parser) skipStatement() {
	for {
		p.skipTo(Semicolon, End, Until, Else, Begin, Repeat, Case, Of, Procedure, Function)
		switch {
		case p.is(Of):
			p.lose() // the rest of a case statement whose head is gone
			p.next()
		case p.is(Begin, Repeat, Case):
			p.statement()
		default:
			return
		}
	}
}

// statement parses a statement; one that cannot be parsed becomes a BadStmt.
func (p *parser) statement() (s Stmt) {
	start := p.tok.Span
	if p.attempt(func() { p.descend(); s = p.bareStatement(); p.depth-- }) {
		return s
	}
	p.skipStatement()
	return &BadStmt{stmtNode{p.since(start)}}
}

func (p *parser) bareStatement() Stmt {
	start, after := p.tok.Span, p.peek(1).Kind
	// With no imports, a name that occurs once is undeclared, so taking it for a keyword loses nothing.
	if p.is(Ident) && (after <= String || p.unit.Imports == nil && !p.continuesName()) {
		p.misspelt(Begin, If, Case, While, Repeat, For, With, Goto, End, Until)
	}
	switch p.tok.Kind {
	case Integer, Ident:
		if after == Colon && p.peek(2).Kind != Equal {
			return p.labeled()
		}
		if p.is(Ident) {
			return p.simpleStatement()
		}
	case Self, Inherited:
		return p.simpleStatement()
	case Begin:
		return p.compound(nil)
	case If:
		return p.ifStatement()
	case Case:
		return p.caseStatement()
	case While:
		p.next()
		cond := p.head(p.condition, Do)
		body := p.body()
		return &WhileStmt{stmtNode{p.since(start)}, cond, body}
	case Repeat:
		return p.repeatStatement()
	case For:
		return p.forStatement()
	case With:
		p.next()
		records := list(p, p.designator)
		p.expect(Do)
		body := p.body()
		return &WithStmt{stmtNode{p.since(start)}, records, body}
	case Goto:
		p.next()
		label := p.label()
		return &GotoStmt{stmtNode{p.since(start)}, label}
	case Try:
		return p.tryStatement()
	case Result:
		return p.resultStatement()
	}
	return nil
}

// labeled = label ":" statement .
func (p *parser) labeled() Stmt {
	label := p.label()
	p.next()
	if p.is(Integer, Ident) && p.peek(1).Kind == Colon {
		p.errorf(p.tok.Span, diag.BadLabel, "a statement takes only one label").Hintf("put a semicolon before this one")
	}
	body := p.statement()
	return &Labeled{stmtNode{p.since(label.Span)}, label, body}
}

// simpleStatement = designator [ ":=" expression ] .
func (p *parser) simpleStatement() Stmt {
	target := p.designator()
	if p.is(Plus, Minus, Star, Slash) && p.peek(1).Kind == Equal {
		name := p.file.Slice(target.Where())
		p.errorf(p.tok.To(p.peek(1).Span), diag.ForeignOperator, "Pascal has no `%s=`", p.tok.Kind).Hintf("write %s := %s %s ...", name, name, p.tok.Kind)
		panic(bailout{})
	}
	if p.is(Becomes, Equal) || p.is(Colon) && p.peek(1).Kind == Equal {
		p.expect(Becomes)
		value := p.expression()
		if !p.endsStatement() {
			p.fail("an operator or `;`")
		}
		return &Assign{stmtNode{p.since(target.Where())}, target, value}
	}
	if !p.endsStatement() {
		p.fail("`:=` or `;`")
	}
	return &CallStmt{stmtNode{target.Where()}, target}
}

// endsStatement reports whether a simple statement can end here, if only by a missing semicolon.
func (p *parser) endsStatement() bool {
	return p.tok.first || p.is(Semicolon, End, Else, Until, On, Except, Result) ||
		p.startsStatement() && (p.previous().Kind == RightParen || p.peek(1).Kind == Becomes) || p.misspelt(Else, Until, End)
}

// head parses the expression of a structured statement and the word after it. If either is
// damaged, the parser resumes at that word.
func (p *parser) head(parse func() Expr, word Kind) (x Expr) {
	start := p.tok.Span
	if p.attempt(func() { x = parse(); p.expect(word) }) {
		return x
	}
	p.skipTo(Then, Do, Of, Begin, Semicolon, End)
	if !p.is(Then, Do, Of, Begin) {
		panic(bailout{})
	}
	if !p.is(Begin) {
		p.next()
	}
	return &BadExpr{exprNode{p.since(start)}}
}

// body parses the statement after `then` or `do`. An empty one is legal, but is taken for a
// slip when the statement that follows is laid out as the body.
func (p *parser) body() Stmt {
	word, after := p.previous(), p.peek(1)
	if p.is(Semicolon) && !p.tok.first && after.Kind != EOF && p.unit.Lost == 0 {
		if word.Kind == Then || after.Kind == Begin || after.first && p.indent(p.at+1) > p.indent(p.at) {
			p.diags.Add(p.tok.Span, diag.EmptyBody, "the semicolon after `%s` leaves it with nothing to do", word.Kind).
				Hintf("remove this semicolon").Replace("")
		}
	}
	return p.statement()
}

// if = "if" expression "then" statement [ "else" statement ] .
func (p *parser) ifStatement() Stmt {
	start := p.next()
	s := &IfStmt{Cond: p.head(p.condition, Then)}
	s.Then = p.body()
	if p.is(Semicolon) && p.peek(1).Kind == Else && !p.caseArm {
		p.errorf(p.tok.Span, diag.SemicolonElse, "a semicolon ends the `if` before its `else`").Hintf("remove this semicolon").Replace("")
		p.next()
	}
	if p.is(Ident) && !p.continuesName() {
		p.misspelt(Else)
	}
	if p.accept(Else) {
		s.Else = p.statement()
	}
	s.Span = p.since(start.Span)
	return s
}

// repeat = "repeat" sequence "until" expression .
func (p *parser) repeatStatement() Stmt {
	opening := p.at
	start := p.next()
	statements := p.sequence()
	closed := p.is(Until)
	if p.close(opening, Until); !closed {
		return &BadStmt{stmtNode{p.since(start.Span)}}
	}
	cond := p.condition()
	return &RepeatStmt{stmtNode{p.since(start.Span)}, statements, cond}
}

// for = "for" name ":=" expression ("to" | "downto") expression "do" statement .
func (p *parser) forStatement() Stmt {
	start := p.next()
	s := &ForStmt{}
	s.Last = p.head(func() Expr {
		if p.is(Var) {
			p.errorf(p.tok.Span, diag.OtherPascal, "a variable cannot be declared in a `for` statement").Hintf("declare it under `var`")
			panic(bailout{})
		}
		s.Var = p.designator()
		p.expect(Becomes)
		s.First = p.expression()
		if !p.is(To, Downto) && !p.misspelt(To, Downto) {
			p.fail("`to` or `downto`")
		}
		s.Down = p.next().Kind == Downto
		return p.expression()
	}, Do)
	s.Body = p.body()
	s.Span = p.since(start.Span)
	if s.First == nil {
		return &Compound{s.stmtNode, []Stmt{&BadStmt{s.stmtNode}, s.Body}}
	}
	return s
}

// result = "result" expression .
func (p *parser) resultStatement() Stmt {
	start := p.next()
	if p.is(Becomes) {
		p.errorf(start.To(p.tok.Span), diag.OtherPascal, "`result` is not a variable").
			Hintf("assign to the name of the function, or end the function with `result value`")
		panic(bailout{})
	}
	value := p.expression()
	return &ResultStmt{stmtNode{p.since(start.Span)}, value}
}
