package editor

import (
	"time"

	"rouen/compiler"
	"rouen/ide/internal/buffer"
	"rouen/ide/internal/card"
	"rouen/ide/internal/check"
	"rouen/ide/internal/grid"
	"rouen/ide/internal/intelligence"
	"rouen/ide/internal/look"
)

// typingPause is how long after a key the caret's line still gets no message:
// a line that is half written is not yet a mistake. Its underline comes at once.
const typingPause = 900 * time.Millisecond

// Mark marks problems in the text, instead of those marked before.
func (e *Editor) Mark(problems []check.Problem) {
	e.problems = problems
	e.Refresh()
}

// Fix makes the edits that mend a problem.
func (e *Editor) Fix(fix intelligence.Fix) {
	e.assistant.Close()
	e.Apply(fix.Edits...)
}

// offerFixes mends a problem or, if there are several ways to, shows them.
func (e *Editor) offerFixes(p check.Problem) {
	if e.GoTo(p.Range.End); len(p.Fixes) == 1 {
		e.Fix(p.Fixes[0])
	} else {
		e.explain(&tip{about: p.Range}, false, func(r buffer.Range) bool { return r == p.Range })
	}
}

func (e *Editor) drawProblems(s strip, line int, palette *look.Palette) {
	for _, p := range e.problems {
		if line < p.Range.Start.Line || line > p.Range.End.Line {
			continue
		}
		from, to := e.columns(p.Range, line)
		cells := s.span(from, max(to, from+1))
		for x := range cells {
			cells[x].Style |= grid.Squiggle
			cells[x].Mark = toneOf(p).ink(palette)
		}
	}
}

// problemMark returns the mark of the gravest problem that starts on a line.
func (e *Editor) problemMark(line int) (m Mark) {
	for _, p := range e.problems {
		if p.Range.Start.Line != line || m.Sign != "" && toneOf(p) >= m.Tone {
			continue
		}
		if m = (Mark{Line: line, Tone: toneOf(p), Sign: "●", Note: p.Message}); len(p.Fixes) > 0 {
			m.Button, m.Do = "Fix", func() { e.offerFixes(p) }
		}
	}
	if e.typing.running() && line == e.Caret().Line {
		m.Note, m.Button, m.Do = "", "", nil
	}
	return m
}

func toneOf(p check.Problem) Tone {
	if p.Severity == compiler.Error {
		return Bad
	}
	return Doubtful
}

// problemRows tells in full of the problems whose ranges are picked.
func (e *Editor) problemRows(picked func(buffer.Range) bool, palette *look.Palette) (rows []card.Row) {
	for _, p := range e.problems {
		if !picked(p.Range) {
			continue
		}
		rows = append(rows, card.Row{Runs: card.Prose(p.Message, toneOf(p).ink(palette))})
		if p.Hint != "" {
			rows = append(rows, card.Row{Runs: card.Prose(p.Hint, palette.Text)})
		}
		for _, fix := range p.Fixes {
			rows = append(rows, card.Row{Runs: card.Prose("Fix: "+fix.Title, palette.Accent), Do: func() { e.GoTo(p.Range.End); e.Fix(fix) }})
		}
	}
	return rows
}
