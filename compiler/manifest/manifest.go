// Package manifest reads rouen.toml, the optional file that says how the programs of a folder are
// compiled and run. The command line, the language server and the IDE all read it from here.
package manifest

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"rouen/compiler"
)

// Name is the name of a project file.
const Name = "rouen.toml"

// Version is the newest version of the format.
const Version = 1

// Dialects and Checks hold the word for each compiler.Dialect and compiler.Checks.
var (
	Dialects = []string{"pascaline", "pascaline-2011", "iso7185"}
	Checks   = []string{"standard", "full", "off"}
)

// A Manifest is what a project file says. The zero value stands for having none. Its paths are
// relative to the working folder if the one given to Find was.
type Manifest struct {
	Path      string // of the project file
	Main      string // the main program, or ""
	Arguments []string
	// Data holds patterns for the files that go with an exported program, as they are written: see CheckPattern.
	Data    []string
	Options compiler.Options // without Files and Libraries
	// ChecksGiven tells `checks = "standard"` from no choice, for which the debugger has another default.
	ChecksGiven bool
}

// Find reads the project file that governs a folder: its own, or else the nearest above it. It is
// no error if there is none. Any other is an *Error.
func Find(folder string) (Manifest, error) {
	absolute, err := filepath.Abs(folder)
	if err != nil {
		return Manifest{}, &Error{Path: filepath.Join(folder, Name), Line: 1, Message: err.Error()}
	}
	for start := absolute; ; absolute = filepath.Dir(absolute) {
		// Anyone may write in the temporary folder, so a file there says nothing about what lies below it.
		shared := absolute != start && absolute == filepath.Clean(os.TempDir())
		path := filepath.Join(absolute, Name)
		if _, err := os.Lstat(path); err == nil && !shared {
			return read(spell(path, !filepath.IsAbs(folder)))
		}
		if absolute == filepath.Dir(absolute) {
			return Manifest{}, nil
		}
	}
}

// spell makes an absolute path relative, if that is wanted and leads to the same file.
func spell(path string, relative bool) string {
	here, err := os.Getwd()
	if !relative || err != nil {
		return path
	}
	if short, err := filepath.Rel(here, path); err == nil && sameFile(short, path) {
		return short
	}
	return path
}

func read(path string) (Manifest, error) {
	const most = 1 << 20
	info, err := os.Stat(path)
	if err == nil && (!info.Mode().IsRegular() || info.Size() > most) {
		err = errors.New("it is not a small text file")
	}
	var data []byte
	if err == nil {
		data, err = os.ReadFile(path)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if err != nil {
		return Manifest{}, &Error{Path: path, Line: 1, Message: "the project file cannot be read: " + err.Error()}
	}
	return Parse(path, data)
}

// ArgumentsFor returns the arguments of a program that is given none. If the project has a main
// program, they are for that one alone.
func (m Manifest) ArgumentsFor(program string) []string { return m.ifMain(program, m.Arguments) }

// DataFor returns the patterns for a program's data files, by the same rule.
func (m Manifest) DataFor(program string) []string { return m.ifMain(program, m.Data) }

func (m Manifest) ifMain(program string, setting []string) []string {
	if m.Main != "" && !sameFile(m.Main, program) {
		return nil
	}
	return slices.Clone(setting)
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}
