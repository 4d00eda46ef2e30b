// Package saving offers the IDE's way of writing a source file to the command line. It needs no display.
package saving

import "rouen/ide/internal/safefile"

// File replaces the contents of a file, so that whatever happens it holds either all of the old
// text or all of the new. It keeps the file's mode, owner and symbolic links, and refuses one that
// is read-only. An error gives the reason without the path.
func File(path string, data []byte) error { return safefile.Reason(safefile.Replace(path, data)) }
