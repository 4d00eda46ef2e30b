//go:build !linux

package companion

import "os"

// widen leaves the pipe alone: only Linux can change its size.
func widen(*os.File) {}
