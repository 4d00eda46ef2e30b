//go:build unix && !linux

package child

import "syscall"

// dieWithParent leaves it to the terminal's hang-up.
func dieWithParent(*syscall.SysProcAttr) {}
