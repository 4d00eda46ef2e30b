package runtime_test

import (
	"fmt"
	"testing"
	"time"

	"rouen/compiler"
)

// `make test` also runs this under the race detector.
func TestQueueLosesNothing(t *testing.T) {
	const n = 1_000_000
	program := compile(t, read(t, "testdata/parallel/traffic.pas"), compiler.Options{Include: []string{"testdata/parallel"}})
	got := execute(t, program, fmt.Sprintln(n/2), nil, 0)
	if got.failure != nil {
		t.Fatal(got.failure)
	}
	same(t, "output", got.output, fmt.Sprintln(n, n*(n+1)/2, n*(n+1)*(2*n+1)/6))
}

// BenchmarkTwoTasks reports the time of two jobs in a task each, over their time in one task.
func BenchmarkTwoTasks(b *testing.B) {
	program := compile(b, read(b, "testdata/parallel/jobs.pas"), compiler.Options{})
	spent := map[string]time.Duration{}
	for b.Loop() {
		for _, tasks := range []string{"1", "2"} {
			start := time.Now()
			if got := execute(b, program, tasks, nil, 0); got.failure != nil {
				b.Fatal(got.failure)
			}
			spent[tasks] += time.Since(start)
		}
	}
	b.ReportMetric(spent["2"].Seconds()/spent["1"].Seconds(), "two/one")
}
