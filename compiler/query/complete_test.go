package query_test

import (
	"slices"
	"strings"
	"testing"

	"rouen/compiler/query"
)

const completionDeclarations = `program p; uses shapes, terminal;
type day = (monday, tuesday); link = ^node; node = record key: integer; next: link; place: point end;
class base; var size: integer; virtual procedure grow; begin end; private var hidden: char; begin end.
class box; extends base; property side: real; begin side := 1 end; begin end; procedure open; begin end; begin end.
var total: integer; today: day; head: link; cells: array [day] of node; crate: reference to box; er: evtrec;
procedure plan(n: integer; d: day); begin end;
function first: node; var tally: integer;
begin
`

// Each case has the items that must come first, in order, then after `|` some that must be
// there, and after `!` some that must not. With nothing at all, there must be no item.
func TestCompletion(t *testing.T) {
	for _, c := range [][2]string{
		{"t‸", "tally total today ! tuesday true"},
		{"wri‸", "write writeln"},
		{"writeln‸", "writeln"},
		{"wln‸", "writeln"},
		{"‸", "tally | first plan begin if end result origin cursor ! distance monday integer secret later then"},
		{"BEG‸", "BEGIN"},
		{"tally := 1\nen‸", "end"},
		{"repeat tally := 1 u‸", "until"},
		{"if total > 1 ‸", "then | and ! total"},
		{"for tally := 1 ‸", "to downto"},
		{"for tally := 1 to 2 d‸", "do div"},
		{"for ‸", "tally total today ! head plan"},
		{"total := ‸", "tally total | distance abs not ! plan writeln begin"},
		{"today := ‸", "monday tuesday today"},
		{"if today <> ‸", "monday tuesday today"},
		{"if today in [monday, ‸", "monday tuesday today"},
		{"plan(1, ‸", "monday tuesday today"},
		{"cells[‸", "monday tuesday today"},
		{"fcolor(‸", "black white red"},
		{"case today of ‸", "monday tuesday ! total maxint"},
		{"case today of monday: total := 1; ‸", "tuesday | end else"},
		{"case today of monday: pl‸", "plan"},
		{"case er.etype of etch‸", "etchar"},
		{"head^.‸", "key next place ! total"},
		{"head^.next^.place.‸", "x y"},
		{"if cells[succ(today)].n‸", "next ! key"},
		{"writeln(1, head^.‸);", "key next place"},
		{"head^.‸\ntotal := 1", "key next place"},
		{"first.‸", "key next place"},
		{"with head^ do ‸", "key next place tally"},
		{"with head^, place do begin if ‸ end", "x y key"},
		{"with head^ do total := 1; ‸", "tally ! key"},
		{"crate.‸", "side open size grow ! hidden"},
		{"with crate do s‸", "side size"},
		{"shapes.‸", "point origin distance redraw ! secret"},
		{"if crate is ‸", "base box"},
		{"try total := 1 on Zero‸", "ZeroDivide"},
		{"total := randi‸", "randint"},
		{"total.‸", ""},
		{"{ t‸ }", ""},
		{"! t‸", ""},
		{"writeln('t‸')", ""},
		{"writeln('t‸", ""},
		{"total := 12‸", ""},
		{"total := 1.‸", ""},
		{"program p; uses ‸", "shapes | strings graphics ! main"},
		{"program p; uses strings, s‸; begin end.", "shapes sound services ! strings"},
		{"pro‸", "program process"},
		{"program p(‸); begin end.", "input output"},
		{"program p; ‸ begin end.", "begin var | uses class ! writeln"},
		{"program p; var ‸", ""},
		{"program p; var a, b‸: char; begin end.", ""},
		{"program p; procedure ‸", ""},
		{"program p; procedure q; forward; procedure ‸", "q"},
		{"program p; uses shapes; override procedure ‸", "redraw ! distance"},
		{"program p; type t = char; var a: ‸; begin end.", "t | array record integer ! writeln"},
		{"program p; var a: array [1..2] of in‸", "integer"},
		{"program p; var a: packed ‸", "array record"},
		{"program p; const k = 1; var a: array [1..‸", "k ! integer"},
		{"program p; type a = ^n‸; node = char; begin end.", "node"},
		{"program p; type r = record a: char; b: bo‸ end; begin end.", "boolean"},
		{"program p; procedure q(var a: char; b: re‸); begin end; begin end.", "real ! record"},
		{"program p; joins shapes; var a: shapes.‸", "point ! redraw"},
		{"program p; procedure q; begin end; proc‸\nbegin end.", "procedure"},
		{"program p; label 1, done; begin goto ‸", "1 done ! writeln"},
		{"program p; class a; virtual procedure m; begin end; begin end. class b; extends a; override procedure m; begin inherited ‸", "m"},
		{"program p; class a; var n: char; procedure m; begin self.‸", "n m"},
		{"program p; var n: integer;\nprocedure q(arg: char);\nbegin\n  if n > 0 then begin\n  a‸\nend;\nprocedure r; begin end;\nbegin end.", "arg"},
		{"{$s+} program p(output); begin t‸ end.", "! try throw"},
		{"program p; begin end. t‸", ""},
	} {
		text := c[0]
		if !strings.Contains(text, "pro") {
			text = completionDeclarations + text + "\nend;\nprocedure later; begin end;\nbegin end."
		}
		p := open(text)
		var got []string
		for _, item := range must(p.Complete(p.path, p.at)).Items {
			got = append(got, item.Text)
		}
		wanted, unwanted, _ := strings.Cut(c[1], "!")
		first, some, _ := strings.Cut(wanted, "|")
		offered := func(word string) bool { return slices.Contains(got, word) }
		if !strings.HasPrefix(strings.Join(got, " ")+" ", strings.TrimLeft(strings.TrimSpace(first)+" ", " ")) || c[1] == "" && got != nil ||
			slices.ContainsFunc(strings.Fields(some), func(word string) bool { return !offered(word) }) || slices.ContainsFunc(strings.Fields(unwanted), offered) {
			t.Errorf("%s\noffers %v\nbut should offer %s", c[0], got[:min(len(got), 25)], c[1])
		}
	}
}

func TestCompletionEdits(t *testing.T) {
	for text, want := range map[string]string{
		"program p; var total: char; begin to‸tl := 'a' end.":             "program p; var total: char; begin total := 'a' end.",
		"program p; uses math; begin writeln(randi‸) end.":                "program p; uses math, random; begin writeln(randint) end.",
		"program p; type r = record key: char end; var q: ^r; begin q.k‸": "program p; type r = record key: char end; var q: ^r; begin q^.key",
	} {
		p := open(text)
		list := must(p.Complete(p.path, p.at))
		expect(t, text, query.Apply(p.files[p.path], append(list.Items[0].Also, query.Edit{Range: list.Range, Text: list.Items[0].Text})), want)
	}
}
