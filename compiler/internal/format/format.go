// Package format lays source text out as textbooks do.
//
// It changes only the space between tokens and the letter case of word-symbols. The tree says how
// far each statement and declaration is indented and where a line must start; the writer's other
// line breaks stay, and long lines are not broken. A first pass over the tree marks the tokens,
// and a second prints them with the comments between.
package format

import (
	"errors"
	"slices"
	"strings"

	"rouen/compiler/internal/diag"
	"rouen/compiler/internal/source"
	"rouen/compiler/internal/syntax"
)

// step is the width of one level of indentation.
const step = 2

// Unit returns the text of a file that has no syntax errors, laid out. It reads the result back,
// and fails rather than return one that differs in more than layout.
func Unit(file *source.File, unit *syntax.Unit) (string, error) {
	l := newLayout(file, unit)
	l.unitParts()
	text := l.print()
	var diags diag.List
	again := (&source.Set{}).Add(file.Name, text)
	if after := syntax.Parse(again, unit.Dialect, &diags); diags.HasErrors() || !slices.Equal(contents(file, unit), contents(again, after)) {
		return "", errors.New("internal error: formatting would change more than the layout")
	}
	return text, nil
}

// contents lists the tokens, and then the comments without their layout.
func contents(file *source.File, unit *syntax.Unit) []string {
	list := make([]string, 0, len(unit.Tokens)+len(unit.Comments))
	for _, t := range unit.Tokens {
		list = append(list, spelling(file, t))
	}
	for _, c := range unit.Comments {
		list = append(list, strings.Join(strings.Fields(file.Slice(c)), " "))
	}
	return list
}

func spelling(file *source.File, t syntax.Token) string {
	if t.Kind.IsKeyword() {
		return t.Kind.String()
	}
	return file.Slice(t.Span)
}
