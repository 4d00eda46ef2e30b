package main

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

// skipped fills the heap up to the start of a huge page. It is never touched, and so takes no memory.
var skipped [2][]byte

// useHugePages asks for the next bytes of Go's heap to be in pages of 2 MB, which many systems give only
// on request. Go has no way to ask, so the request is made for a block that is then freed untouched.
func useHugePages(bytes int) {
	const huge, probe = 2 << 20, 256 << 10
	skipped[0] = make([]byte, probe)
	skipped[1] = make([]byte, -(uintptr(unsafe.Pointer(&skipped[0][0]))+probe)%huge)
	_ = unix.Madvise(make([]byte, bytes), unix.MADV_HUGEPAGE) // if it is refused, the pages are small
	runtime.GC()
}
