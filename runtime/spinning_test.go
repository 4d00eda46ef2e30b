package runtime_test

import (
	"testing"
	"time"

	"rouen/compiler"
)

// TestSpinning has endless loops whose polls are easy to lose. One that has lost them hangs the test.
func TestSpinning(t *testing.T) {
	for title, body := range map[string]string{
		"a test that turns out to be always true": `i := 0; k := 0;
			while k < 5 do begin while i < 10 do i := i + 1; i := 0; k := (k + 1) mod 2 end`,
		"a counter that starts from either of two values": `while true do begin
			if odd(g) then i := 100000 else i := 90000;
			while i > 50000 do begin i := i - 1; g := (g + i) mod 7 end end`,
		"a long loop that is left by an exception": `while true do
			try for i := 1 to 900000 do g := (g + 1) div (900000 - i) except g := 0`,
		"long copies":      `while true do begin b := a; a := b end`,
		"long comparisons": `while a = b do`,
		"large variables":  `while true do begin new(p); dispose(p) end`,
	} {
		t.Run(title, func(t *testing.T) {
			t.Parallel()
			source := `program spin; type long = packed array [1..20000000] of char; var g: integer; a, b: long; p: ^long;
				procedure run; var i, k: integer; begin ` + body + ` end;
				begin g := 0; a[1] := 'x'; b[1] := 'x'; run end.`
			if got := newTrial(source, compiler.Options{}).run("", 100*time.Millisecond); got.exception != "Stopped" {
				t.Errorf("got %q, want the time limit:\n%s", got.exception, got.report)
			}
		})
	}
}
