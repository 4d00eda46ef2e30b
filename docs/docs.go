// Package docs embeds the manual, so that the IDE's help is these very pages.
package docs

import "embed"

// Manual holds the pages that are meant for users, by their paths in this folder.
//
//go:embed language/*.md library/*.md ide.md commands.md files.md conformance.md
var Manual embed.FS
