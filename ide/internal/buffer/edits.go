package buffer

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// An Edit puts Text in the place of Range.
type Edit struct {
	Range Range
	Text  string
}

// Apply makes edits that do not overlap, and whose ranges all refer to the
// present text. Like Replace, it adds to the undo step that is open.
func (b *Buffer) Apply(edits []Edit) {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(x, y Edit) int { return x.Range.Start.Compare(y.Range.Start) })
	for _, e := range slices.Backward(edits) {
		b.Replace(e.Range, e.Text)
	}
}

// Differences returns the edits that turn one text into another. They are the
// smallest if the two differ only in layout and letter case, so that carets and
// marks stay with their words when a text is formatted.
func Differences(from, to string) []Edit {
	var edits []Edit
	var at Position
	take := func(old, replacement int) {
		end := after(at, from[:old])
		if from[:old] != to[:replacement] {
			edits = append(edits, narrowed(at, from[:old], to[:replacement]))
		}
		at, from, to = end, from[old:], to[replacement:]
	}
	blanks := func(s string) int { return len(s) - len(strings.TrimLeft(s, " \t\n")) }
	for from != "" || to != "" {
		take(blanks(from), blanks(to))
		_, old := utf8.DecodeRuneInString(from)
		_, replacement := utf8.DecodeRuneInString(to)
		if !strings.EqualFold(from[:old], to[:replacement]) {
			old, replacement = len(from), len(to)
		}
		take(old, replacement)
	}
	return edits
}

// narrowed returns the edit of old, which begins at start, without the whole
// lines that it would leave as they are at either end.
func narrowed(start Position, old, replacement string) Edit {
	for {
		line, _, whole := strings.Cut(old, "\n")
		if !whole || !strings.HasPrefix(replacement, old[:len(line)+1]) {
			break
		}
		start, old, replacement = Position{Line: start.Line + 1}, old[len(line)+1:], replacement[len(line)+1:]
	}
	for {
		last := strings.LastIndexByte(old, '\n')
		if last < 0 || !strings.HasSuffix(replacement, old[last:]) {
			return Edit{Range{start, after(start, old)}, replacement}
		}
		old, replacement = old[:last], strings.TrimSuffix(replacement, old[last:])
	}
}

// A Snapshot is a buffer's lines at one moment. Any goroutine may read it.
type Snapshot []string

// Snapshot returns the present lines, without copying their text.
func (b *Buffer) Snapshot() Snapshot { return slices.Clone(b.lines) }

// Text returns the whole text.
func (s Snapshot) Text() string { return strings.Join(s, "\n") }
