package runtime_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/fstest"

	"rouen/compiler"
	"rouen/runtime"
	"rouen/runtime/bind"
)

// probe is the Go side of a library with one routine for each kind of parameter.
type probe struct{}

func (probe) Close(context.Context, bool) error { return nil }

func (probe) Mix(n int64, x float64, up bool, c byte, s string, small *int64, letters []byte) (string, error) {
	if n < 0 {
		return "", &bind.Exception{Name: "probe.Refused", Message: "not " + s}
	}
	*small = -*small - n
	letters[0] = c
	return strings.Repeat(s, int(x)) + map[bool]string{true: "!"}[up], nil
}

func (probe) Direct() map[string]bind.Call {
	return map[string]bind.Call{"pick": {Arity: 3, Do: func(_ bind.Task, f bind.File, v []int64) (int64, error) {
		return v[1+v[0]] * int64(len(f.Standard())), nil
	}}}
}

const mixHeading = "function pick(var f: text; second: boolean; a: tiny; b: integer): integer; external;" +
	"function mix(n: integer; x: real; up: boolean; c: char; view s: string; var small: tiny; var letters: string): string; external;"

func runWithProbe(t *testing.T, declarations, statements string) (string, error) {
	module := "module probe; type tiny = -100..100; var Refused: exception; " + declarations + " ."
	options := compiler.Options{Checks: compiler.FullChecks, Libraries: fstest.MapFS{"probe.pas": {Data: []byte(module)}}}
	source := "program p; uses probe; var t: tiny; s: packed array 2 of char; begin t := -3; s := 'ab'; " + statements + " end."
	program, diagnostics := compiler.Compile("p.pas", []byte(source), options)
	if program == nil {
		t.Fatal(diagnostics)
	}
	var output strings.Builder
	library := bind.Module{Name: "probe", Open: func(bind.Host) bind.Library { return probe{} }}
	err := runtime.Run(t.Context(), program, runtime.Config{Output: &output, Libraries: []bind.Module{library}})
	return output.String(), err
}

func TestValuesAndExceptionsCrossTheBinding(t *testing.T) {
	output, err := runWithProbe(t, mixHeading, `write(mix(10, 2, true, 'z', 'ho', t, s)); writeln(t:3, s:3);
		try write(mix(-1, 0, true, 'y', '', t, s)) on Refused except writeln(t:1); write(mix(-1, 0, true, 'y', 'this', t, s))`)
	same(t, "output", output, "hoho! -7 zb\n-7\n")
	if failure, ok := errors.AsType[*runtime.Failure](err); !ok || !strings.Contains(failure.Error(), "error: not this [Refused]") {
		t.Errorf("the run ends with %v", err)
	}
}

func TestAnExternalMayBeInATable(t *testing.T) {
	output, err := runWithProbe(t, mixHeading, "write(pick(output, false, t, 1):1, pick(output, true, t, -maxint div 6):21)")
	if err != nil {
		t.Error(err)
	}
	same(t, "output", output, "-18 -9223372036854775806")
}

func TestTheTwoSidesOfALibraryMustAgree(t *testing.T) {
	for declarations, want := range map[string]string{
		"":                                       "probe.mix: the module declares no such external",
		mixHeading + "procedure more; external;": "probe.more: the library has no such method",
		strings.Replace(mixHeading, "b: integer", "b: real", 1): "probe.pick: the entry",
		strings.Replace(mixHeading, "x: real", "x: integer", 1): "does not match the heading",
	} {
		if _, err := runWithProbe(t, declarations, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("with %q, the run ends with %v", declarations, err)
		}
	}
}

func TestWhatOnlyALibraryMayDo(t *testing.T) {
	module := `var ZeroDivide: exception; const Denied = Refused;
		procedure shout; var n: tiny; s(1): string; begin n := 0; write(twice(mix(1, 1, true, 'a', 'hey', n, s))) end;
		const yell = shout;
		class c; procedure fail; begin throw(Refused, twice('no')) end; .
		private function twice(view s: string): string; var n: tiny; t(1): string; begin n := 0; result mix(1, 2, false, 'a', s, n, t) end;` + mixHeading
	output, err := runWithProbe(t, module+"var o: c; begin try o.fail on Denied except write('denied ') end",
		"yell; t := 0; try t := 1 div t on probe.ZeroDivide except write(' zero')")
	if err != nil {
		t.Error(err)
	}
	same(t, "output", output, "denied hey!hey! zero")
}
