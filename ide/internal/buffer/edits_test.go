package buffer

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestDifferencesTurnOneTextIntoAnother(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pieces := []string{"a", "A", "é", "É", "世", " ", "  ", "\n", "\n\n", ";"}
	text := func() string {
		var s strings.Builder
		for range random.IntN(9) {
			s.WriteString(pieces[random.IntN(len(pieces))])
		}
		return s.String()
	}
	for range 5000 {
		from, to := text(), text()
		b := New(from)
		if b.Apply(Differences(from, to)); b.Text() != to {
			t.Fatalf("%q became %q, not %q", from, b.Text(), to)
		}
	}
}

func TestAPlaceStaysWithItsWordThroughANewLayout(t *testing.T) {
	b, at := New("BEGIN x:=1;total:=2 end"), Position{0, 13}
	b.Observe(func(c Change) { at = c.Shift(at) })
	b.Apply(Differences(b.Text(), "begin\n  x := 1;\n  total := 2\nend\n"))
	if want := (Position{2, 4}); at != want {
		t.Errorf("at %v, want %v", at, want)
	}
}

func TestAJointChangeIsUndoneAndRedoneTogether(t *testing.T) {
	a, b := New("a"), New("b")
	expect := func(want string) {
		t.Helper()
		if got := a.Text() + " " + b.Text(); got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
	ApplyJointly([]Part{{Buffer: a, Edits: []Edit{{Text: "1"}}}, {Buffer: b, Edits: []Edit{{Text: "2"}}}})
	b.Undo()
	expect("a b")
	a.Redo()
	expect("1a 2b")
	if a.UndoIsPartial() {
		t.Error("nothing was edited since")
	}
	b.Replace(Range{}, "later")
	if !a.UndoIsPartial() {
		t.Error("the other was edited since")
	}
	a.Undo()
	expect("a later2b")
}
