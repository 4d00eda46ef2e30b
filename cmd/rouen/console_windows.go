package main

import (
	"os"

	"golang.org/x/sys/windows"
)

// The IDE starts a program on a pseudo-console with no standard handles. Windows then gives it the
// console's, but Wine does not.
func init() {
	for _, s := range []struct {
		stream **os.File
		device string
	}{{&os.Stdin, "CONIN$"}, {&os.Stdout, "CONOUT$"}, {&os.Stderr, "CONOUT$"}} {
		if _, err := windows.GetFileType(windows.Handle((*s.stream).Fd())); err == nil {
			continue
		}
		if console, err := os.OpenFile(s.device, os.O_RDWR, 0); err == nil {
			*s.stream = console
		}
	}
}
