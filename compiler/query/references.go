package query

import (
	"strings"

	"rouen/compiler/internal/check"
	"rouen/compiler/internal/source"
	"rouen/compiler/internal/syntax"
	"rouen/compiler/internal/types"
)

// Reference is a place where a name stands.
type Reference struct {
	Location
	Declares bool
	Line     string // the text of its line
}

// References returns each place in the project where the name at a position stands with the
// same meaning. An overload counts alone, and a virtual routine with its overrides. The places in
// the same file come first.
func (s *Service) References(path string, at Position) ([]Reference, error) {
	return ask(s, path, func(a *analysis) ([]Reference, error) {
		m, ok := a.mentionAt(at)
		if !ok {
			return nil, nil
		}
		found := a.references(a.identity(m.Declared()), a.keyOf(m))
		paths, err := a.sharing(m, a.keyOf(m))
		for _, path := range paths {
			if other, err := a.another(path, a.workspace.texts); err == nil {
				found = append(found, other.references(a.identity(m.Declared()), a.keyOf(m))...)
			}
		}
		return found, err
	})
}

// Occurrences is References within the one file. It is quick enough to follow the cursor.
func (s *Service) Occurrences(path string, at Position) ([]Reference, error) {
	return ask(s, path, func(a *analysis) ([]Reference, error) {
		if m, ok := a.mentionAt(at); ok {
			return a.references(a.identity(m.Declared()), a.keyOf(m)), nil
		}
		return nil, nil
	})
}

// identity is the same for a declaration in every analysis, and does not change when names are
// spelt otherwise. A predefined name is known by its spelling.
type identity struct {
	path  string
	token int
	name  string
}

func (a *analysis) identity(decl *types.Decl) identity {
	if decl.Span.Start == 0 {
		return identity{name: decl.Name}
	}
	origin := a.index.Origin(decl.Span.Start)
	d := a.documentAt(origin)
	return identity{path: d.file.Name, token: d.unit.TokenAt(origin)}
}

// keyOf returns a name in lower case, or "" for a numeric label, which has many spellings.
func (a *analysis) keyOf(m check.Mention) string {
	if text := a.file.Slice(m.Span); isName(text) {
		return strings.ToLower(text)
	}
	return ""
}

// spelt returns the numbers of the tokens that have a key.
func (d *document) spelt(key string) (tokens []int) {
	for i, t := range d.unit.Tokens {
		if t.Kind == syntax.Ident && t.Text == key || t.Kind == syntax.Integer && key == "" {
			tokens = append(tokens, i)
		}
	}
	return tokens
}

func (a *analysis) references(id identity, key string) (found []Reference) {
	for _, i := range a.spelt(key) {
		if m, ok := a.mention(i); ok && a.identity(m.Declared()) == id {
			at := a.location(m.Span)
			found = append(found, Reference{at, a.read().byName[m.Start] != nil, a.file.Line(at.Start.Line + 1)})
		}
	}
	return found
}

// sharing returns the other files that hold one of some words, if they can see a name at all.
func (a *analysis) sharing(m check.Mention, words ...string) ([]string, error) {
	if start := m.Symbol.Declared().Span.Start; start != 0 && a.isLocal(a.index.Origin(start)) {
		return nil, nil
	}
	return a.mentioning(words...)
}

func (a *analysis) isLocal(name source.Pos) bool {
	d, it := a.declaration(&types.Decl{Span: point(name)})
	if it == nil || d != a.document {
		return false
	}
	for outer := it.outer; outer != nil; outer = outer.outer {
		if outer.heading != nil {
			return true
		}
	}
	return d.unit.Kind == syntax.Program || it.kind == Label
}
