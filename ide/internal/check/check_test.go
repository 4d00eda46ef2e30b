package check

import (
	"testing"

	"rouen/ide/internal/buffer"
	"rouen/ide/internal/document"
)

const misspelt = "program p(output);\nbegin\n  writeln('é', totl)\nend.\n"

// watch returns a checker for d, and a function that waits for its next answer.
func watch(t *testing.T, d *document.Document) (*Checker, func()) {
	posted, answered := make(chan func(), 16), false
	c := New(d, func(f func()) { posted <- f }, func() { answered = true })
	t.Cleanup(c.Close)
	return c, func() {
		for answered = false; !answered; {
			(<-posted)()
		}
	}
}

func TestAProblemFollowsEditsUntilItIsMended(t *testing.T) {
	d := document.New("p.pas", misspelt)
	c, await := watch(t, d)
	expectMarked := func() {
		t.Helper()
		if p := c.Problems(); len(p) != 1 || d.Text.Slice(p[0].Range) != "totl" {
			t.Fatalf("problems: %+v", p)
		}
	}
	await()
	expectMarked()
	d.Text.Replace(buffer.Range{}, "{ new }\n\n")
	expectMarked()
	d.Text.Replace(c.Problems()[0].Range, "1")
	await()
	if p := c.Problems(); len(p) > 0 {
		t.Errorf("problems: %+v", p)
	}
}

func TestAnAnswerAboutAnOlderTextIsDropped(t *testing.T) {
	d := document.New("p.pas", misspelt)
	c, await := watch(t, d)
	c.start()
	d.Text.Replace(buffer.Range{End: d.Text.End()}, "program p; begin end.")
	await()
	if p := c.Problems(); len(p) > 0 {
		t.Errorf("problems: %+v", p)
	}
}

func TestOnlyPascalIsChecked(t *testing.T) {
	for name, text := range map[string]string{"notes.txt": misspelt, "blank.pas": "\n"} {
		c, await := watch(t, document.New(name, text))
		if await(); len(c.Problems()) > 0 {
			t.Errorf("%s: %+v", name, c.Problems())
		}
	}
}
