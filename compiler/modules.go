package compiler

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rouen/compiler/internal/diag"
	"rouen/compiler/internal/source"
	"rouen/compiler/internal/syntax"
)

// maxSource is the size of the largest source file.
const maxSource = 32 << 20

// hostFiles is the host's file system. It takes the host's own paths, absolute ones too.
type hostFiles struct{}

func (hostFiles) Open(name string) (fs.File, error) { return os.Open(filepath.FromSlash(name)) }

func (b *build) parse(path string, data []byte) (*syntax.Unit, error) {
	if len(data) > maxSource {
		return nil, fmt.Errorf("a source file can have at most %d MB", maxSource>>20)
	}
	text, encoding, err := source.Decode(data)
	if err != nil {
		return nil, err
	}
	file := b.files.Add(path, text)
	if offset, found := encoding.Stray(data); found && offset < len(text) {
		at := file.Base + source.Pos(offset)
		b.diags.Add(source.Span{Start: at, End: at}, diag.LikelySlip, "this character is not in UTF-8, so the whole file is read as Windows-1252").
			Hintf("type it again, and save the file as UTF-8")
	}
	unit := syntax.Parse(file, syntax.Dialect{ISO: b.Dialect == ISO7185, NoEscapes: b.NoEscapes}, &b.diags)
	b.units[b.identity(path)] = unit
	return unit, nil
}

// identity is the same for every spelling of a path.
func (b *build) identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil && b.Files == nil {
		return absolute
	}
	return filepath.Clean(path)
}

// load finds a module beside the file that names it, in the folders of Include, or among the
// libraries. A library imports only libraries.
func (b *build) load(name *syntax.Name) (unit *syntax.Unit, err error) {
	if !b.isLibrary(b.files.File(name.Start)) {
		if unit, err = b.loadFile(name); err != nil || unit != nil && unit.Kind != syntax.Program {
			return unit, err
		}
	}
	if library := b.loadLibrary(name.Key); library != nil {
		return library, nil
	}
	if unit == nil {
		return nil, fmt.Errorf("there is no module `%s`", name.Text)
	}
	return unit, nil
}

// settleLibraries adds the implied library, and lets one library stand in for another.
func (b *build) settleLibraries(main *syntax.Unit) {
	if b.Implied != "" && !slices.ContainsFunc(main.Imports, func(i syntax.Import) bool { return i.Name.Key == b.Implied }) {
		name := *main.Name
		name.Text, name.Key = b.Implied, b.Implied
		main.Imports = slices.Insert(main.Imports, 0, syntax.Import{Name: &name, Joined: true, Implied: true})
	}
	chooser, ok := b.Libraries.(interface{ Among(imported []string) fs.FS })
	if !ok {
		return
	}
	var imported []string
	for units := []*syntax.Unit{main}; len(units) > 0; units = units[1:] {
		for _, i := range units[0].Imports {
			known := len(b.units)
			unit, err := b.load(i.Name) // the checker reports a failure
			if err != nil || len(b.units) == known {
				continue
			}
			if units = append(units, unit); unit.Library {
				imported = append(imported, unit.Name.Key)
			}
		}
	}
	b.Libraries = chooser.Among(imported)
}

// libraryPath is how the file of a library is named in messages.
const libraryPath = "library:"

func (b *build) isLibrary(file *source.File) bool {
	unit := b.units[file.Name]
	return unit != nil && unit.Library
}

// loadLibrary returns the module of a library, or nil. Under an older name, its file still
// reports the present one.
func (b *build) loadLibrary(key string) *syntax.Unit {
	if b.Libraries == nil {
		return nil
	}
	info, err := fs.Stat(b.Libraries, key+".pas")
	if err != nil {
		return nil
	}
	path := libraryPath + info.Name()
	if b.units[path] == nil {
		text, err := fs.ReadFile(b.Libraries, info.Name())
		if err != nil {
			return nil
		}
		b.units[path] = syntax.Parse(b.files.Add(path, string(text)), syntax.Dialect{}, &b.diags)
		b.units[path].Library = true
	}
	return b.units[path]
}

// loadFile returns the user's module with a name, or nil.
func (b *build) loadFile(name *syntax.Name) (*syntax.Unit, error) {
	files := b.Files
	if files == nil {
		files = hostFiles{}
	}
	for _, folder := range append([]string{filepath.Dir(b.files.File(name.Start).Name)}, b.Include...) {
		path := findModule(files, folder, name.Text)
		if path == "" {
			continue
		}
		if unit := b.units[b.identity(path)]; unit != nil {
			return unit, nil
		}
		data, err := fs.ReadFile(files, filepath.ToSlash(path))
		if err != nil {
			return nil, fmt.Errorf("module `%s` cannot be read: %w", name.Text, err)
		}
		unit, err := b.parse(path, data)
		if err != nil {
			return nil, fmt.Errorf("module `%s` cannot be read: %s: %w", name.Text, path, err)
		}
		return unit, nil
	}
	return nil, nil
}

// findModule returns the path of a module's file in a folder, whatever its letter case, or "".
// A file spelt just as the module is comes first.
func findModule(files fs.FS, folder, module string) (path string) {
	entries, _ := fs.ReadDir(files, filepath.ToSlash(filepath.Clean(folder))) // a folder that cannot be read holds no module
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && strings.EqualFold(name, module+".pas") && (path == "" || name == module+".pas") {
			path = filepath.Join(folder, name)
		}
	}
	return path
}
