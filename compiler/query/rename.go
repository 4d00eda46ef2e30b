package query

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"rouen/compiler/internal/check"
	"rouen/compiler/internal/diag"
	"rouen/compiler/internal/source"
	"rouen/compiler/internal/syntax"
	"rouen/compiler/internal/types"
)

// Renaming is the edits that give something another name.
type Renaming struct {
	Files []FileEdits
	// Note tells the user of an effect outside the source, or is "".
	Note string
}

// FileEdits is edits to one file, which need not be open.
type FileEdits struct {
	Path  string
	Edits []Edit
}

// Renamable returns the range of the name at a position, or says why it cannot be renamed.
func (s *Service) Renamable(path string, at Position) (Range, error) {
	return ask(s, path, func(a *analysis) (Range, error) {
		m, err := a.renamable(at)
		if err != nil {
			return Range{}, err
		}
		return rangeOf(a.file, m.Span), nil
	})
}

// Rename returns the edits that give the name at a position a new spelling throughout the
// project, with its overloads and overrides. It changes nothing itself. It refuses, saying why,
// unless every name in every file keeps its meaning.
func (s *Service) Rename(path string, at Position, name string) (Renaming, error) {
	return ask(s, path, func(a *analysis) (Renaming, error) { return a.rename(at, strings.TrimSpace(name)) })
}

func (a *analysis) renamable(at Position) (check.Mention, error) {
	i, ok := a.nameAt(at)
	m, known := a.mention(i)
	if !ok || !known && !a.is(i, syntax.Ident) {
		return m, errors.New("put the cursor on a name to rename it")
	}
	name := a.file.Slice(a.unit.Tokens[i].Span)
	if !known {
		return m, fmt.Errorf("`%s` is not declared, so it cannot be renamed", name)
	}
	module, isModule := m.Symbol.(*types.Module)
	switch id := a.identity(m.Symbol.Declared()); {
	case id.path == "":
		return m, fmt.Errorf("`%s` is predefined, so it cannot be renamed", name)
	case IsLibrary(id.path):
		return m, fmt.Errorf("`%s` belongs to the library `%s`, so it cannot be renamed", name, a.documentAt(a.index.Origin(m.Symbol.Declared().Span.Start)).unit.Name.Text)
	case isModule && module.Kind != types.Program:
		return m, fmt.Errorf("a module has the name of its file: rename %s, and then its heading and the `uses` that name it", filepath.Base(id.path))
	}
	return m, nil
}

func (a *analysis) checkSpelling(name string, label bool) error {
	switch dialect := a.unit.Dialect; {
	case label && name != "" && strings.Trim(name, "0123456789") == "":
	case !isName(name):
		return fmt.Errorf("`%s` is not a name: a name starts with a letter, and goes on with letters, digits and _", name)
	case dialect.IsReserved(strings.ToLower(name)):
		return fmt.Errorf("`%s` is a word-symbol, so it cannot be a name", name)
	}
	return nil
}

func (a *analysis) rename(at Position, name string) (Renaming, error) {
	m, err := a.renamable(at)
	if err == nil {
		err = a.checkSpelling(name, kindOf(m.Symbol) == Label)
	}
	if err != nil {
		return Renaming{}, err
	}
	id, key := a.identity(m.Symbol.Declared()), a.keyOf(m)
	paths, err := a.sharing(m, key, strings.ToLower(name))
	if err != nil {
		return Renaming{}, err
	}
	if id.path != a.file.Name && !slices.Contains(paths, id.path) {
		paths = append(paths, id.path)
	}
	affected := []*analysis{a}
	for _, path := range paths {
		if other, err := a.another(path, a.workspace.texts); err == nil && other.reads(id.path) {
			affected = append(affected, other)
		}
	}
	renaming := Renaming{Note: a.headerNote(m, name)}
	renamed := maps.Clone(a.workspace.texts)
	for _, file := range affected {
		edits, err := file.respell(id, key, name)
		if err != nil {
			return Renaming{}, err
		}
		if edits != nil {
			renaming.Files = append(renaming.Files, FileEdits{file.file.Name, edits})
			renamed[file.file.Name] = Apply(file.file.Text, edits)
		}
	}
	// The surest way to know what the names would mean is to ask the checker.
	for _, before := range affected {
		after, err := a.another(before.file.Name, renamed)
		if err == nil {
			err = before.compare(after, name)
		}
		if err != nil {
			return Renaming{}, err
		}
	}
	return renaming, nil
}

// reads reports whether a file is this one, or is imported by any path.
func (a *analysis) reads(path string) bool {
	return slices.ContainsFunc(a.build.Set.Files, func(file *source.File) bool { return file.Name == path })
}

func (a *analysis) headerNote(m check.Mention, name string) string {
	for _, param := range a.unit.Params {
		if listed, _ := a.index.Mention(param.Start); listed.Symbol == m.Symbol && types.Is[*types.File](typeOf(m.Symbol)) {
			return fmt.Sprintf("When it is given no argument, the program now uses the file `%s` in place of `%s`.", name, param.Text)
		}
	}
	return ""
}

// where names the line of token number i.
func (d *document) where(i int) string {
	line, _ := d.file.Locate(d.unit.Tokens[i].Start)
	return fmt.Sprintf("line %d of %s", line+1, filepath.Base(d.file.Name))
}

// respell returns the edits of one file. It refuses where an error hides what a name means.
func (a *analysis) respell(id identity, key, name string) (edits []Edit, err error) {
	for _, i := range a.spelt(key) {
		t := a.unit.Tokens[i]
		m, known := a.mention(i)
		_, reported := a.index.Unknown[t.Start]
		switch {
		case a.unit.Lost == 0 && a.unit.End != 0 && t.Start >= a.unit.End, !known && (key == "" || reported):
		case a.unit.Lost != 0 && t.Start >= a.unit.Lost, !known && a.build.Diags.HasErrors():
			return nil, fmt.Errorf("an error hides what `%s` means on %s; mend it first", a.file.Slice(t.Span), a.where(i))
		case known && a.identity(m.Symbol.Declared()) == id:
			edits = append(edits, Edit{rangeOf(a.file, t.Span), name})
		}
	}
	return edits, nil
}

// compare says what a renaming has changed in a file, besides the spelling.
func (a *analysis) compare(after *analysis, name string) error {
	code, err := a.newError(after, name)
	if code == diag.Redeclared || code == diag.BadModule {
		return err
	}
	for i, t := range after.unit.Tokens[:min(len(a.unit.Tokens), len(after.unit.Tokens))] {
		if t.Kind != syntax.Ident && t.Kind != syntax.Integer {
			continue
		}
		was, known := a.mention(i)
		now, stillKnown := after.mention(i)
		if !known || stillKnown && a.identity(was.Declared()) == after.identity(now.Declared()) {
			continue
		}
		old := a.file.Slice(was.Span)
		if strings.EqualFold(old, name) {
			return fmt.Errorf("that would hide the %s `%s` that %s uses", kindOf(was.Symbol), old, a.where(i))
		}
		return fmt.Errorf("on %s, `%s` already means something else, which would take the place of `%s`", a.where(i), name, old)
	}
	return err
}

// newError returns an error that only the renamed text has.
func (a *analysis) newError(after *analysis, name string) (diag.Code, error) {
	type fault struct {
		path  string
		token int
		code  diag.Code
	}
	faultOf := func(in *analysis, d *diag.Diagnostic) fault {
		file := in.documentAt(d.Span.Start)
		return fault{file.file.Name, file.unit.TokenAt(d.Span.Start), d.Code}
	}
	old := map[fault]bool{}
	for _, d := range a.build.Diags {
		old[faultOf(a, d)] = true
	}
	for _, d := range after.build.Diags {
		if f := faultOf(after, d); !d.Code.IsWarning() && !old[f] {
			return d.Code, fmt.Errorf("`%s` would be an error on %s: %s", name, after.documentAt(d.Span.Start).where(f.token), d.Message)
		}
	}
	return "", nil
}
