// Package compiler checks Pascaline and ISO 7185 programs, and compiles them for the runtime.
//
// The stages are under internal/, in this order: source, syntax, check (with types and typed),
// lower, ir, opt and wasm.
package compiler

import (
	"io/fs"

	"rouen/compiler/abi"
	"rouen/compiler/internal/check"
	"rouen/compiler/internal/diag"
	"rouen/compiler/internal/lower"
	"rouen/compiler/internal/opt"
	"rouen/compiler/internal/source"
	"rouen/compiler/internal/syntax"
	"rouen/compiler/internal/typed"
	"rouen/compiler/internal/wasm"
)

// Dialect is a version of the language.
type Dialect uint8

// The dialects.
const (
	Pascaline     Dialect = iota
	Pascaline2011         // as Pascaline, but a field width of 0 on a string means padded
	ISO7185
)

// Checks is how many kinds of error a program looks for as it runs.
type Checks uint8

// The levels of checks.
const (
	StandardChecks Checks = iota
	FullChecks
	NoChecks
)

// Options selects the language and the checks. The zero value is the default.
type Options struct {
	Dialect   Dialect
	Checks    Checks
	Strict    bool // hide what Rouen adds to Pascaline
	NoEscapes bool // a backslash in a string is an ordinary character
	NoAssert  bool // leave out `assert` statements
	// Include lists the folders searched for a module after that of the file that imports it.
	Include []string
	// Files holds the modules. If it is nil they are read from the host, by the host's paths.
	Files fs.FS
	// Libraries holds the modules of the libraries, which are looked for last.
	// If it has a method `Among(imported []string) fs.FS`, that is given the names of the libraries
	// that the whole program imports, and says what each name then stands for.
	Libraries fs.FS
	// Implied names a library that the program joins without saying so.
	Implied string
}

// Check returns the errors and warnings of a program or module and of the modules that it
// imports. Text is the contents of the file at path, in any encoding that Decode reads.
func Check(path string, text []byte, options Options) []Diagnostic {
	b := newBuild(options)
	b.check(path, text)
	return b.diagnostics()
}

// Compile is Check, and also returns the compiled program if there is no error.
func Compile(path string, text []byte, options Options) (*abi.Program, []Diagnostic) {
	b := newBuild(options)
	unit, checked := b.check(path, text)
	if !b.diags.HasErrors() && unit.Kind != syntax.Program {
		b.diags.Add(unit.Name.Span, diag.BadModule, "`%s` is a %s, and only a program can be run", unit.Name.Text, unit.Kind).
			Hintf("run a program that has the line: uses %s;", unit.Name.Text)
	}
	if b.diags.HasErrors() {
		return nil, b.diagnostics()
	}
	code, err := lower.Program(checked, b.files, lower.Options{Checked: options.Checks != NoChecks, Tracked: options.Checks == FullChecks})
	if err != nil {
		b.diags.Add(unit.Name.Span, diag.TypeTooLarge, "%v", err)
		return nil, b.diagnostics()
	}
	opt.Program(code)
	return wasm.Generate(code), b.diagnostics()
}

// build is one run of the front end.
type build struct {
	Options
	files    *source.Set
	diags    diag.List
	units    map[string]*syntax.Unit // by path
	outlines []Topic                 // of the libraries, once a name has been looked for in them
}

func newBuild(options Options) *build {
	return &build{Options: options, files: &source.Set{}, units: map[string]*syntax.Unit{}}
}

func (b *build) check(path string, text []byte) (*syntax.Unit, *typed.Program) {
	unit, err := b.parse(path, text)
	if err != nil {
		file := b.files.Add(path, "")
		b.diags.Add(source.Span{Start: file.Base, End: file.Base}, diag.Unreadable, "%v", err)
		return nil, nil
	}
	b.settleLibraries(unit)
	config := check.Config{Files: b.files, Load: b.load, Offers: b.offers, Strict: b.Strict, NoAssert: b.NoAssert, ZeroPads: b.Dialect == Pascaline2011}
	return unit, check.Check(unit, config, &b.diags)
}
