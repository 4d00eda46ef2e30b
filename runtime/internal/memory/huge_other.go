//go:build !linux

package memory

// useHugePages leaves the size of pages to the system, which offers no way to ask.
func useHugePages([]byte) {}
