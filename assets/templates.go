package assets

import "embed"

//go:embed templates/*.pas
var templates embed.FS

// A Template is a small program to begin one's own from.
type Template struct {
	Name    string // the word for it on the command line
	Title   string
	Summary string
	Source  string
}

// Templates returns the templates, the simplest first.
func Templates() []Template {
	all := []Template{
		{Name: "console", Title: "Console program", Summary: "asks and answers in text"},
		{Name: "game", Title: "Terminal game", Summary: "keys, colours and a timer"},
		{Name: "graphics", Title: "Graphics", Summary: "a moving picture in a window"},
		{Name: "form", Title: "Form", Summary: "a window with buttons and a text box"},
		{Name: "music", Title: "Music", Summary: "a tune for the synthesiser"},
	}
	for i, template := range all {
		all[i].Source = read(templates, "templates/"+template.Name+".pas")
	}
	return all
}
