// Package docs embeds the manual, so that the IDE's help is these very pages.
package docs

import "embed"

// Manual holds the pages, by their paths in this folder.
//
//go:embed *.md language/*.md library/*.md
var Manual embed.FS
