package tasks_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"rouen/compiler"
	"rouen/runtime"
)

// `make test` also runs this package under the race detector, which compiles all that it imports
// a second time. So it does without the libraries.
func TestQueueLosesNothing(t *testing.T) {
	const n = 1_000_000
	source, err := os.ReadFile("testdata/traffic.pas")
	if err != nil {
		t.Fatal(err)
	}
	program, diagnostics := compiler.Compile("testdata/traffic.pas", source, compiler.Options{})
	if program == nil {
		t.Fatal(diagnostics)
	}
	var output strings.Builder
	err = runtime.Run(t.Context(), program, runtime.Config{
		Input: strings.NewReader(fmt.Sprintln(n / 2)), Output: &output, Limits: runtime.Limits{Time: 3 * time.Minute},
	})
	if want := fmt.Sprintln(n, n*(n+1)/2, n*(n+1)*(2*n+1)/6); err != nil || output.String() != want {
		t.Errorf("got %q and %v, want %q", output.String(), err, want)
	}
}
