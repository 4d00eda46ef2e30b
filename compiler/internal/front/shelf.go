package front

import (
	"io/fs"
	"slices"
	"strings"

	"rouen/compiler/internal/diag"
	"rouen/compiler/internal/outline"
	"rouen/compiler/internal/source"
	"rouen/compiler/internal/syntax"
)

// Library is what a library offers to a program that has not imported it.
type Library struct {
	Name    string
	Outline outline.Topic
	Topics  map[string]outline.Topic // by public name, in lower case
}

// Shelf keeps the outlines of libraries, by their text, from one build to the next. While a name
// is being typed it is undeclared, and each time every library is asked for it.
type Shelf struct{ byText map[string]Library }

func (s *Shelf) library(text []byte) Library {
	if known, ok := s.byText[string(text)]; ok {
		return known
	}
	file := (&source.Set{}).Add("", string(text))
	unit := syntax.Parse(file, syntax.Dialect{}, &diag.List{})
	library := Library{Name: unit.Name.Text, Outline: outline.Module(file, unit), Topics: map[string]outline.Topic{}}
	for _, topic := range slices.Backward(library.Outline.Members) {
		for _, name := range topic.Names {
			library.Topics[strings.ToLower(name)] = topic
		}
	}
	if s.byText == nil {
		s.byText = map[string]Library{}
	}
	s.byText[file.Text] = library
	return library
}

// Outlines returns the libraries. A smaller one comes before one that has all its names and more.
func (b *Build) Outlines() []Library {
	if b.outlines == nil && b.Libraries != nil {
		paths, _ := fs.Glob(b.Libraries, "*.pas") // the pattern is well formed
		for _, path := range paths {
			text, _ := fs.ReadFile(b.Libraries, path) // it has just been listed
			if library := b.Shelf.library(text); strings.EqualFold(library.Name+".pas", path) {
				b.outlines = append(b.outlines, library)
			}
		}
		slices.SortStableFunc(b.outlines, func(x, y Library) int { return len(x.Outline.Members) - len(y.Outline.Members) })
	}
	return b.outlines
}

// offers returns the first library that has a public name, or "".
func (b *Build) offers(key string) string {
	for _, library := range b.Outlines() {
		if _, ok := library.Topics[key]; ok {
			return library.Name
		}
	}
	return ""
}
