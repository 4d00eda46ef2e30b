package check

import (
	"strings"

	"rouen/compiler/internal/diag"
	"rouen/compiler/internal/syntax"
	"rouen/compiler/internal/types"
)

// habits says what to write for the names that people bring from Turbo Pascal and Free Pascal.
var habits = func() map[string]string {
	advice := map[string]string{}
	for names, text := range map[string]string{
		"longint smallint shortint int64 int32 int": "use `integer`, which has 64 bits, or a subrange",
		"word longword dword qword":                 "use a subrange such as 0..65535, or `cardinal`",
		"double extended single float":              "use `real`",
		"ansistring shortstring":                    "declare `var s(20): string`, or use `packed array [1..20] of char`",
		"bool":                                      "write `boolean`",
		"textfile":                                  "write `text`",
		"break continue":                            "make the condition of the loop say when to stop, or use `goto`",
		"exit return":                               "let the routine run to its end, or `goto` a label there",
		"inc":                                       "write x := x + 1, or x := succ(x)",
		"dec":                                       "write x := x - 1, or x := pred(x)",
		"randomize random":                          "put `uses random;` after the heading; its numbers differ from run to run by themselves",
		"pi":                                        "put `uses math;` after the heading, or declare it: const pi = 3.141592653589793;",
		"low high":                                  "name the bounds as constants; `max(a)` is the length of an array",
		"setlength":                                 "give the length when the array is made: new(p, n), or var a(n): array of ...",
		"clrscr gotoxy textcolor readkey delay":     "this belongs to the `crt` unit of Turbo Pascal; see `rouen doc terminal`",
		"upcase":                                    "for a small letter c, write chr(ord(c) - 32)",
		"frac":                                      "write x - trunc(x)",
		"assigned":                                  "write p <> nil",
		"assignfile closefile":                      "write `assign` and `close`",
		"include exclude":                           "write s := s + [x], or s := s - [x]",
		"print println":                             "use `write` or `writeln`",
	} {
		for name := range strings.FieldsSeq(names) {
			advice[name] = text
		}
	}
	return advice
}()

// spellings1972 says what became of the names of the first Pascal.
var spellings1972 = map[string]string{
	"alfa":  "declare it: type alfa = packed array [1..10] of char;",
	"eol":   "test for the end of a line with `eoln`, and write one with `writeln`",
	"alloc": "write `new`",
}

// foreignUnits are the usual units of Turbo Pascal and Free Pascal.
var foreignUnits = map[string]bool{"crt": true, "sysutils": true, "dos": true, "graph": true, "classes": true, "wincrt": true}

// undeclared reports a name that means nothing, once in each file.
func (c *checker) undeclared(name *syntax.Name) {
	if c.unknown[name.Key] || c.unit.Skipped[name.Key] || c.blind {
		return
	}
	var visible []string
	for s := c.scope; s != nil; s = s.outer {
		if s.blind {
			return
		}
		if symbol, owner := s.lookup(name.Key); symbol != nil {
			c.errorf(name, diag.Private, "`%s` is private to class `%s`", name.Text, owner.Name)
			return
		}
		visible = append(visible, s.names.Keys...)
	}
	c.unknown[name.Key] = true
	if c.hidden(name) {
		return
	}
	for _, m := range c.imported {
		visible = append(visible, m.Scope.Keys...)
	}
	if visible = append(visible, types.ISONames.Keys...); !c.iso {
		visible = append(visible, types.PascalineNames.Keys...)
	}
	d := c.errorf(name, diag.Undeclared, "`%s` is not declared", name.Text)
	switch near := diag.Nearest(name.Key, append(visible, "nil")); {
	case habits[name.Key] != "":
		d.Code, d.Message, d.Hint = diag.OtherPascal, "Pascaline has no `"+name.Text+"`", habits[name.Key]
	case spellings1972[name.Key] != "":
		d.Code, d.Message, d.Hint = diag.OldPascal, "`"+name.Text+"` is no longer part of Pascal", spellings1972[name.Key]
	case c.iso && types.PascalineNames.Lookup(name.Key) != nil:
		d.Hintf("Pascaline predefines it, but ISO 7185 does not")
	case near != "" && near != name.Key:
		if symbol, _ := c.find(&syntax.Name{Key: near}); symbol != nil {
			near = symbol.Declared().Name
		}
		d.Hintf("did you mean `%s`?", near)
	default:
		d.Hintf("a name must be declared before it is used")
	}
}

// hidden reports a name that exists, but cannot be seen from here.
func (c *checker) hidden(name *syntax.Name) bool {
	if name.Key == "input" || name.Key == "output" {
		c.unlisted(name, name.Key)
		return true
	}
	for _, imported := range c.unit.Imports {
		m, ok := c.moduleNamed(imported.Name.Key)
		switch {
		case !ok || m.Scope.Lookup(name.Key) == nil:
			continue
		case exported(m, name.Key) == nil:
			c.errorf(name, diag.Private, "`%s` is private to `%s`", name.Text, m.Name)
		default:
			c.errorf(name, diag.Undeclared, "`%s` needs the name of its module, which is joined", name.Text).
				Hintf("write %s.%s", m.Name, name.Text).Replace(m.Name + "." + name.Text)
		}
		return true
	}
	return false
}

func (c *checker) unlisted(at syntax.Node, file string) {
	c.unknown[file] = true
	c.absent(at, diag.BadHeader, "`%s` is used, but the program heading does not list it", file).
		Hintf("write program %s(input, output);", c.symbol.Name)
}
