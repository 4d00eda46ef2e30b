//go:build wine

package runtime_test

import _ "unsafe" // for linkname

// Wine 8.0 refuses the call with which os.RemoveAll deletes, in a way that Go does not take as a
// reason to try the older one. Every test with a temporary folder would fail at its end.
//
//go:linkname deleteTheOlderWay internal/syscall/windows.TestDeleteatFallback
var deleteTheOlderWay bool

func init() { deleteTheOlderWay = true }
