package main

import (
	"bytes"
	"os"
	"runtime/debug"
	"time"
)

// Compiling is a burst of allocation, in which the first touch of each page of Go's heap can cost as much as
// all the rest. So the heap is made ready for it, and is collected seldom while it lasts.

// prepareHeap does that for a source text. The function that it returns is to be called after the
// compiler. A user's own GOGC is left alone.
func prepareHeap(source []byte, implied bool) (compiled func()) {
	const slight, percent = 1500, 400
	imports := func() bool {
		text := bytes.ToLower(source)
		return implied || bytes.Contains(text, []byte("uses")) || bytes.Contains(text, []byte("joins"))
	}
	if os.Getenv("GOGC") != "" || len(source) < slight && !imports() { // the heap that Go starts with will do
		return func() {}
	}
	// It takes only addresses until it is used, so the guess is generous.
	const least, perByte, most = 48 << 20, 500, 1 << 30
	usual := debug.SetGCPercent(-1)
	useHugePages(min(least+perByte*len(source), most))
	debug.SetGCPercent(percent)
	return func() {
		time.AfterFunc(time.Second, func() { debug.SetGCPercent(usual) }) // machine code is still to be made
	}
}
