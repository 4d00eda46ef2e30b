package syntax

import (
	"slices"
	"testing"

	"rouen/ide/internal/buffer"
)

func TestAnEditChangesTheLinesBelowIt(t *testing.T) {
	text := buffer.New("\n\nIF Ready THEN { why }")
	h := New(text)
	expect := func(want ...string) {
		t.Helper()
		if got := h.Tokens(2); !slices.EqualFunc(got, want, func(t Token, s string) bool { return t.Text == s }) {
			t.Errorf("tokens of %q: %v, want %q", text.Text(), got, want)
		}
	}
	expect("if", "ready", "then")
	text.Replace(buffer.Range{}, "{")
	expect()
	text.Undo()
	expect("if", "ready", "then")
}
