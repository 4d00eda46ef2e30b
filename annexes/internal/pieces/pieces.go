// Package pieces puts together the module of a library that is kept in several files.
package pieces

import (
	"embed"
	"io/fs"
	"strings"
)

// Join returns the files that each pattern matches, in the order of their names, with a line end
// after each. It panics if a pattern matches none, which is a slip in the library.
func Join(files embed.FS, patterns ...string) string {
	var text strings.Builder
	for _, pattern := range patterns {
		names, _ := fs.Glob(files, pattern)
		if len(names) == 0 {
			panic("no embedded file matches " + pattern)
		}
		for _, name := range names {
			piece, err := files.ReadFile(name)
			if err != nil {
				panic(err)
			}
			text.Write(piece)
			text.WriteByte('\n')
		}
	}
	return text.String()
}
