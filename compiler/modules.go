package compiler

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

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
	text, _, err := source.Decode(data)
	if err != nil {
		return nil, err
	}
	unit := syntax.Parse(b.files.Add(path, text), syntax.Dialect{ISO: b.Dialect == ISO7185, NoEscapes: b.NoEscapes}, &b.diags)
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

// load finds a module beside the file that names it, or else in the folders of Include.
func (b *build) load(name *syntax.Name) (*syntax.Unit, error) {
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
	return nil, fmt.Errorf("there is no module `%s`", name.Text)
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
