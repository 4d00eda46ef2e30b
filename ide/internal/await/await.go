// Package await lets the IDE's tests wait for a condition instead of a time.
package await

import (
	"strings"
	"testing"
	"time"
)

const (
	// patience only keeps a broken test from hanging; it measures nothing.
	patience = 90 * time.Second
	interval = 10 * time.Millisecond
)

// That returns once holds does, and fails the test if it never does.
func That(t testing.TB, what string, holds func() bool) {
	t.Helper()
	if !poll(holds) {
		t.Fatalf("waited in vain for %s", what)
	}
}

// Text returns once read gives a text with want in it, and fails the test if
// it never does.
func Text(t testing.TB, want string, read func() string) {
	t.Helper()
	var got string
	if !poll(func() bool { got = read(); return strings.Contains(got, want) }) {
		t.Fatalf("waited in vain for %q in %q", want, got)
	}
}

func poll(holds func() bool) bool {
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(interval) {
		if holds() {
			return true
		}
	}
	return false
}
