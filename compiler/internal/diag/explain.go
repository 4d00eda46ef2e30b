package diag

import (
	"embed"
	"io/fs"
	"strings"
)

// Each file holds entries that start with a line `# NAME: title`, where NAME is a code or the name
// of an exception.
//
//go:embed explanations/*.md
var explanations embed.FS

// Explain returns the entry for a name, in any letter case, and whether there is one.
func Explain(name string) (string, bool) {
	paths, _ := fs.Glob(explanations, "explanations/*.md") // the pattern is well formed
	for _, path := range paths {
		text, _ := explanations.ReadFile(path) // it has just been listed
		for entry := range strings.SplitSeq("\n"+string(text), "\n# ") {
			if head, _, ok := strings.Cut(entry, ":"); ok && strings.EqualFold(head, name) {
				return strings.TrimSpace(entry) + "\n", true
			}
		}
	}
	return "", false
}
