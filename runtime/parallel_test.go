package runtime_test

import (
	"testing"
	"time"

	"rouen/compiler"
)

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
