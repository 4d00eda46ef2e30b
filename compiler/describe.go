package compiler

import (
	"errors"
	"io/fs"
	"slices"

	"rouen/compiler/internal/outline"
)

// Topic is a module, a section heading in one, or public declarations that share a comment.
type Topic = outline.Topic

// Describe returns the public declarations of the module in a file, with their comments. It reads
// no other file, and fails only on an error of syntax.
func Describe(path string, text []byte) (Topic, error) {
	b := newBuild(Options{})
	unit, err := b.parse(path, text)
	if err != nil {
		return Topic{}, err
	}
	for _, d := range b.diagnostics() {
		if d.Severity == Error {
			return Topic{}, errors.New(d.String())
		}
	}
	return outline.Module(b.files.Files[0], unit), nil
}

// offers returns the first library that has a public name, or "".
func (b *build) offers(key string) string {
	if b.outlines == nil && b.Libraries != nil {
		paths, _ := fs.Glob(b.Libraries, "*.pas") // the pattern is well formed
		for _, path := range paths {
			text, _ := fs.ReadFile(b.Libraries, path) // it has just been listed
			if module, err := Describe(path, text); err == nil {
				b.outlines = append(b.outlines, module)
			}
		}
		// A smaller library comes before one that has all its names and more.
		slices.SortStableFunc(b.outlines, func(x, y Topic) int { return len(x.Members) - len(y.Members) })
	}
	for _, module := range b.outlines {
		if slices.ContainsFunc(module.Members, func(t Topic) bool { return t.Declares(key) }) {
			return module.Names[0]
		}
	}
	return ""
}
