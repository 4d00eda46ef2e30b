package generate

import (
	"fmt"
	"slices"
	"strings"
)

// statements writes from one to n statements.
func (g *generator) statements(n int) {
	for range 1 + g.random.IntN(n) {
		g.statement()
	}
}

func (g *generator) body() { g.statements(3) }

func (g *generator) statement() {
	type form struct {
		weight int
		write  func()
	}
	forms := []form{{10, g.assignment}, {3, g.step}, {4, g.observation}, {3, g.call}, {1, g.jump}}
	if !g.reckless && g.mode != Portable {
		forms = append(forms, form{5, g.hazard})
	}
	if g.depth < 4 && g.affords(20) && (g.depth < 2 || g.oneIn(2)) {
		forms = append(forms, []form{
			{5, g.ifStatement}, {2, g.caseStatement}, {4, g.guard}, {2, g.guardedIndex}, {2, g.with}, {1, g.exit},
			{3, g.forLoop}, {5, g.sweep}, {4, g.countedLoop}, {1, g.search}, {1, g.digits},
		}...)
		if !g.pure {
			forms = append(forms, []form{{1, g.variant}, {2, g.pointers}, {1, g.list}, {1, g.file}}...)
		}
		if g.mode == Pascaline {
			forms = append(forms, []form{{4, g.try}, {2, g.matrices}, {1, g.container}}...)
		}
	}
	total := 0
	for _, f := range forms {
		total += f.weight
	}
	choice := g.random.IntN(total)
	for _, f := range forms {
		if choice -= f.weight; choice < 0 {
			f.write()
			return
		}
	}
}

func (g *generator) hazard() {
	g.hazards++
	g.nest(fmt.Sprintf("if armed = %d then begin", g.hazards), "end;", 1, func() {
		g.reckless = true
		g.depth--
		g.risks()
	})
}

// risks writes statements of the kinds that are most likely to fail in a hazard.
func (g *generator) risks() {
	for range 1 + g.random.IntN(2) {
		forms := []func(){g.statement, g.assignment, g.step, g.overflow, g.overflow, g.sweep, g.sweep, g.guard, g.guardedIndex, g.countedLoop, g.search, g.caseStatement}
		if !g.pure {
			forms = append(forms, g.pointers, g.list, g.variant, g.file)
		}
		pick(g, forms...)()
	}
}

// overflow has an operation whose result is about as large as an integer can be, or whose divisor comes to zero.
func (g *generator) overflow() {
	x := g.shift(g.creeping(), 2)
	x.hi += pick[int64](g, 0, 0, -1, 1)
	text := pick(g,
		fmt.Sprintf("(%s + %d)", x, g.maxint-x.hi+1), fmt.Sprintf("(%s - %s)", constant(x.hi-2-g.maxint), x),
		fmt.Sprintf("(%s * %s)", x, constant(pick[int64](g, 1, -1)*(g.maxint/x.hi+1))),
		fmt.Sprintf("sqr(%s + %d)", x, 3037000500-x.hi), fmt.Sprintf("%s(%s - %s)", pick(g, "abs", "-", "pred"), constant(x.hi-1-g.maxint), x),
		fmt.Sprintf("((%s - %s) div (%[2]s - %[3]d))", constant(x.hi-1-g.maxint), x, x.hi+1),
		fmt.Sprintf("(%s %s (%d - %s))", g.integer(1), pick(g, "div", "mod"), x.hi, x))
	g.observe(number{text: "(" + text + ")", span: g.wide.span})
}

func (g *generator) assignment() {
	whole := g.oneIn(8)
	if p, ok := g.target(func(p place) bool { return whole || !p.typ.structured() }); ok {
		g.assign(p)
	}
}

func (g *generator) assign(p place) { g.line("%s := %s;", p.text, g.value(p.typ, g.random.IntN(4))) }

// step changes a variable by a little, as counters and sums do.
func (g *generator) step() {
	p, ok := g.target(func(p place) bool { return p.typ.ordinal() && !strings.Contains(p.text, "?") })
	if !ok {
		return
	}
	t := p.typ
	switch {
	case t.kind == integer && g.oneIn(2):
		g.line("%s := %s;", p.text, g.fit(g.arithmetic(p.number(), pick(g, "+", "-", "*"), g.integer(1)), t.span, t.checked))
	case t.checked && t != g.wide && g.slips():
		g.line("%s := %s(%[1]s);", p.text, pick(g, "succ", "pred"))
	case g.oneIn(2):
		g.line("if %s < %s then %[1]s := succ(%[1]s) else %[1]s := %[3]s;", p.text, t.literal(t.hi), t.literal(t.lo))
	default:
		g.line("if %s <> %s then %[1]s := pred(%[1]s);", p.text, t.literal(t.lo))
	}
}

func (g *generator) observation() { g.observe(g.integer(g.random.IntN(4))) }

// observe makes the output depend on a value.
func (g *generator) observe(x number) {
	switch {
	case g.pure:
		if p, ok := g.target(func(p place) bool { return p.typ.kind == integer }); ok {
			g.line("%s := %s;", p.text, g.fit(x, p.typ.span, false))
		}
	case g.times < 30 && g.oneIn(2):
		g.line("write(%s:1, ' ');", x)
	default:
		g.line("sum := (%s mod 99991 + sum * 31) mod 1000003;", x)
	}
}

func (g *generator) ifStatement() { g.branches(g.condition(2), g.body, g.body) }

func (g *generator) branches(condition string, yes, no func()) {
	g.line("if %s then begin", condition)
	if g.indented(1, yes); g.oneIn(2) {
		g.line("end else begin")
		g.indented(1, no)
	}
	g.line("end;")
}

// guard compares a value with a constant, and uses what that tells in each branch.
func (g *generator) guard() {
	x, name := g.integer(2), g.temporary("v", "integer")
	if x.width() == 0 {
		return
	}
	cut := g.among(span{x.lo, x.hi - 1})
	if x.lo < -1 && x.hi > 12 && !g.oneIn(3) {
		cut = g.among(span{-1, 12})
	}
	last, first := constant(cut), constant(cut+1)
	sides := []span{{x.lo, cut}, {cut + 1, x.hi}}
	test := fmt.Sprintf(pick(g, "%[1]s <= %[2]s", "%[1]s < %[3]s", "%[2]s >= %[1]s", "%[3]s > %[1]s"), name, last, first)
	if g.oneIn(2) {
		slices.Reverse(sides)
		test = pick(g, "not ("+test+")", name+" > "+last.text, name+" >= "+first.text, last.text+" < "+name)
	}
	knowing := func(s span) func() {
		return func() {
			g.add(place{text: name, typ: g.wide.within(s)})
			g.use(number{text: name, span: s})
			g.statement()
		}
	}
	g.line("%s := %s;", name, x)
	g.branches(test, knowing(sides[0]), knowing(sides[1]))
}

// row returns an array with integer indexes and ordinal components, whose text means the same each time.
func (g *generator) row() (place, bool) {
	return g.find(func(p place) bool {
		return p.typ.kind == array && p.typ.index.kind == integer && p.typ.element.ordinal() && !strings.Contains(p.text, "?")
	})
}

// use puts a value where its range matters.
func (g *generator) use(x number) {
	if a, ok := g.row(); ok && !g.oneIn(3) {
		g.access(a.component(g.fit(x, a.typ.index.span, true).text))
	} else {
		g.observe(pick(g, g.quotient(x, 0), modulo(x, g.divisor(0)), g.arithmetic(x, pick(g, "+", "-", "*"), g.integer(0))))
	}
}

func (g *generator) access(p place) {
	switch {
	case p.writable && (p.local || !g.pure) && (g.oneIn(2) || !p.typ.ordinal()):
		g.assign(p)
	case p.typ.ordinal():
		g.observe(p.number())
	}
}

// guardedIndex tests a variable before indexing with it. In a hazard the test is a little too wide,
// or statements that may change the variable come between.
func (g *generator) guardedIndex() {
	a, ok := g.row()
	x, found := g.find(func(p place) bool { return p.typ.kind == integer && !strings.Contains(p.text, "?") })
	if !ok || !found {
		return
	}
	bounds := a.typ.index.span
	if x.writable && (x.local || !g.pure) && x.typ.holds(bounds) && g.oneIn(2) {
		g.line("%s := %s;", x.text, g.bounded(max(bounds.lo-1, x.typ.lo), min(bounds.hi, x.typ.hi-1)+1, 1))
	}
	test := pick(g, "(%[1]s >= %[2]s) and (%[1]s <= %[3]s)", "not ((%[1]s < %[2]s) or (%[3]s < %[1]s))")
	if g.slips() {
		test = pick(g, "(%[1]s >= %[2]s) or (%[1]s <= %[3]s)", "(%[1]s + 1 >= %[2]s) and (%[1]s <= %[3]s)", "(%[1]s >= %[2]s) and (%[1]s - 1 <= %[3]s)")
	}
	g.nest(fmt.Sprintf("if "+test+" then begin", x.text, constant(bounds.lo), constant(bounds.hi)), "end;", 1, func() {
		if g.reckless {
			pick(g, g.call, g.step, g.body)()
		}
		g.observe(a.component(x.text).number())
	})
}

func (g *generator) caseStatement() {
	t := g.integers(0, 0)
	t.lo = pick(g, 0, 1, -3, 250, g.maxint-9, -g.maxint)
	t.hi = t.lo + 1 + g.random.Int64N(9)
	if other := pick(g, g.types...); other.ordinal() && other.width() < 13 {
		t = other
	}
	selector, stride := g.ordinal(t, t.span, true, 2), int64(1)
	if t.kind == integer && t.size() < 1000 && g.oneIn(4) {
		stride = pick[int64](g, 2, 100, -1000, 1<<20)
		selector += " * " + constant(stride).text
	}
	arms := make([][]string, 2+g.random.IntN(3))
	for i := range int64(t.count()) {
		arm := g.random.IntN(len(arms))
		arms[arm] = append(arms[arm], t.literal((t.lo+i)*stride))
	}
	arms = slices.DeleteFunc(arms, func(labels []string) bool { return labels == nil })
	last := "end;"
	if g.mode == Pascaline && len(arms) > 1 && g.oneIn(2) {
		arms, last = arms[1:], "else end;"
	}
	g.nest("case "+selector+" of", last, 1, func() {
		for _, labels := range arms {
			g.nest(strings.Join(labels, ", ")+": begin", "end;", 1, g.statement)
		}
	})
}

func (g *generator) with() {
	r, ok := g.find(func(p place) bool { return p.typ.kind == record })
	if !ok {
		return
	}
	g.nest("with "+r.text+" do begin", "end;", 1, func() {
		g.inWith = true
		for _, f := range r.typ.fields {
			p := r.field(f)
			p.text = f.text
			g.variables = slices.DeleteFunc(slices.Clone(g.variables), func(v place) bool { return v.text == f.text })
			g.add(p)
		}
		g.body()
	})
}

// exit writes statements that a goto may leave.
func (g *generator) exit() {
	label := g.label()
	g.nest("begin", fmt.Sprintf("%d: end;", label), 1, func() {
		g.depth--
		g.labels = append(slices.Clip(g.labels), label)
		g.statements(2)
		g.jump()
		g.statement()
	})
}

func (g *generator) jump() {
	if n := len(g.labels); n > 0 {
		g.line("if %s and (%s = 0) then goto %d;", g.condition(1), modulo(g.integer(1), constant(3)), g.labels[max(g.random.IntN(n), g.random.IntN(n))])
	}
}
