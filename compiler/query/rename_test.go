package query_test

import (
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"rouen/compiler"
	"rouen/compiler/query"
)

// In these texts, § stands for the name `old` where it must change.
func TestRename(t *testing.T) {
	for _, files := range [][]string{
		{"program p; var §: char; procedure q; var old: real; begin old := 1 end; begin ‸§ := 'a'; write('old', §) { old } end."},
		{"program p; function §(n: integer): integer; forward; function §; begin § := §(n) end; begin write(‸§(1)) end."},
		{"program p; procedure q(§: char); forward; procedure q(§: char); begin write(‸§) end; begin q('a') end."},
		{"program p; procedure q(§: char); forward; procedure q(‸§: char); begin write(§) end; begin q('a') end."},
		{"program p; procedure §; begin end; overload procedure §(c: char); begin end; begin §; ‸§('a') end."},
		{"program p; type r = record x: char end; function §: r; begin §.x := 'a' end; begin write(‸§.x) end."},
		{"program p; type r = record §: char end; function f: r; begin f.§ := 'a' end; begin write(f.‸§) end."},
		{"program p(§); var §: text; begin rewrite(‸§) end."},
		{"program p; label §; begin goto ‸§; §: end."},
		{"program ‸§; begin end."},
		{"program p; type l = ^§; § = record next: l end; var v: ‸§; begin v.next := nil end."},
		{"program p; var r: record case §: boolean of true, false: () end; old: char; begin with r do ‸§ := true; r.§ := false; old := 'a' end."},
		{"program p; type t = (§, b); var s: array [§..b] of t; begin case s[b] of ‸§: end end."},
		{`program p; class a; virtual procedure §; begin end; begin end.
			class b; extends a; override procedure §; begin inherited § end; begin end.
			class c; procedure old; begin end; begin end.
			var x: b; y: c; begin x.‸§; y.old end.`},
		{`program p; class a; virtual property §: char; begin § := 'a' end; begin write(§) end; begin end.
			class b; extends a; override property §: char; begin § := inherited § end; begin write(‸§) end; begin end.
			var x: b; begin x.§ := 'b' end.`},
		{"program p; class §(n: integer); begin end. class b; extends §; begin §(1) end. var x: reference to ‸§; begin new(x, 1); write(x is §) end."},
		{"program p; var §: integer; begin ‸§ := 1; write(§ + ); writeln end."},
		{
			"program p; uses m; override procedure §; begin inherited § end; begin ‸§ end.",
			"m.pas", "module m; virtual procedure §; begin end; begin § end.",
			"other.pas", "program other; joins m; override procedure m.§; begin inherited m.§ end; begin m.§ end.",
			"apart.pas", "program apart; procedure old; begin end; begin old end.",
			"broken.pas", "program broken; begin begin old",
		},
		{
			"program p; uses n; begin v.§ := 1 end.",
			"n.pas", "module n; uses m; var v: r; begin end.",
			"m.pas", "module m; type r = record ‸§: integer end; begin end.",
		},
	} {
		written := make([]string, len(files))
		for i, text := range files {
			written[i] = strings.ReplaceAll(text, "§", "old")
		}
		p := open(written[0], written[1:]...)
		renaming, err := p.Rename(p.path, p.at, "Fresh")
		if err != nil {
			t.Errorf("%s\nis refused: %v", files[0], err)
			continue
		}
		for _, f := range renaming.Files {
			p.files[f.Path] = query.Apply(p.files[f.Path], f.Edits)
		}
		for i, named := 0, append([]string{"main.pas"}, files...); i < len(named); i += 2 {
			expect(t, named[i], p.files[named[i]], strings.NewReplacer("§", "Fresh", cursor, "").Replace(named[i+1]))
		}
		if noted := renaming.Note != ""; noted != strings.Contains(files[0], "p(§)") {
			t.Errorf("%s\nhas the note %q", files[0], renaming.Note)
		}
	}
}

func TestRenameReadsEachFileInItsOwnProject(t *testing.T) {
	files := fstest.MapFS{
		"lib/m.pas":     {Data: []byte("module m; const k = 1; begin end.")},
		"game/main.pas": {Data: []byte("program p; uses m; begin write(k) end.")},
	}
	s := query.New(func(path string) query.Project {
		if filepath.Dir(path) == "game" {
			return query.Project{Root: "game", Options: compiler.Options{Files: files, Include: []string{"lib"}}}
		}
		return query.Project{Root: ".", Options: compiler.Options{Files: files}}
	})
	if renaming := must(s.Rename("lib/m.pas", endOf("module m; const k"), "j")); len(renaming.Files) != 2 {
		t.Errorf("the edits are %v", renaming.Files)
	}
}

func TestRenameNumericLabel(t *testing.T) {
	p := open("program p; label 7; begin goto ‸007; 7: write(7) end.")
	expect(t, "the label", query.Apply(p.files[p.path], must(p.Rename(p.path, p.at, "99")).Files[0].Edits), "program p; label 99; begin goto 99; 99: write(7) end.")
}

func TestRenameRefuses(t *testing.T) {
	const simple = "program p; var ‸a, b: integer; begin a := 1; b := abs(a) end."
	for _, c := range [][]string{
		{"While", "`While` is a word-symbol", simple},
		{"2a", "is not a name", simple},
		{"é", "is not a name", simple},
		{"", "is not a name", simple},
		{"B", "`b` is declared twice", simple},
		{"abs", "hide the function `abs` that line 1 of main.pas uses", simple},
		{"x_1", "ISO 7185 allows no `_`", "{$s+}" + simple},
		{"b", "`b` already means something else", "program p; var ‸a: char; procedure q; var b: char; begin b := a end; begin end."},
		{"a", "hide the variable `a`", "program p; var a: char; procedure q; var ‸b: char; begin b := a end; begin end."},
		{"f", "`f` already means something else", "program p; var ‸a: char; r: record f: char end; begin with r do f := a end."},
		{"a", "hide the variable `a`", "program p; var a: char; r: record ‸f: char end; begin with r do f := a end."},
		{"q", "declared twice", "program p; procedure q; begin end; procedure ‸r(c: char); begin end; begin end."},
		{"x", "is predefined", "program p; begin write‸ln end."},
		{"x", "belongs to the library `random`", "program p; uses random; begin write(‸randreal) end."},
		{"x", "belongs to the library `terminal`", "program p; uses terminal; override procedure ‸evterm; begin end; begin end."},
		{"x", "rename shapes.pas", "program p; uses ‸shapes; begin end."},
		{"x", "is not declared", "program p; begin ‸y := 1 end."},
		{"x", "put the cursor on a name", "program p; be‸gin end."},
		{"x", "an error hides what `a` means on line 3", "program p; var ‸a: char;\nprocedure q;\nvar a, 2: char;\nbegin a := 'a' end; begin end."},
		{"origin", "comes from both", "program p; uses m, shapes; begin write(‸k) end.", "m.pas", "module m; const k = 1; begin end."},
		{"randreal", "hide the function `randreal`", "program p; uses m, random; begin write(‸k, randreal) end.", "m.pas", "module m; const k = 1; begin end."},
		{"maxint", "line 1 of other.pas", "program p; uses m; begin write(‸k) end.", "m.pas", "module m; const k = 1; begin end.",
			"other.pas", "program other; uses m; begin write(maxint) end."},
	} {
		p := open(c[2], c[3:]...)
		if renaming, err := p.Rename(p.path, p.at, c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%s\nto %q gives %v, %v\nbut should say: %s", c[2], c[0], renaming, err, c[1])
		}
	}
}
