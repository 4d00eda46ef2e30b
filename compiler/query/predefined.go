package query

import (
	_ "embed"
	"strings"
	"sync"

	"rouen/compiler/internal/diag"
	"rouen/compiler/internal/types"
)

// Blank lines part the entries. Each has a line for each form of a name, and then its comment,
// indented. A parameter that ends in `...` may be repeated.
//
//go:embed predefined.txt
var predefinedText string

// entry describes a predefined name.
type entry struct {
	forms []string
	doc   string
}

var entries = sync.OnceValue(func() map[string]entry {
	all := map[string]entry{}
	for text := range strings.SplitSeq(strings.TrimSpace(predefinedText), "\n\n") {
		forms, doc, _ := strings.Cut(text, "\n  ")
		for form := range strings.SplitSeq(forms, "\n") {
			name := strings.FieldsFunc(form, func(r rune) bool { return strings.ContainsRune(" (:", r) })[1]
			all[name] = entry{append(all[name].forms, form), strings.ReplaceAll(doc, "\n  ", " ")}
		}
	}
	return all
})

// exceptionDocs holds what `rouen explain` says first of each exception.
var exceptionDocs sync.Map

func predefined(symbol types.Symbol) entry {
	name := symbol.Declared().Name
	if kindOf(symbol) != Exception {
		return entries()[name]
	}
	doc, known := exceptionDocs.Load(name)
	if !known {
		text, _ := diag.Explain(name)
		paragraphs := append(strings.Split(strings.TrimSpace(text), "\n\n"), "")
		doc = paragraphs[1]
		exceptionDocs.Store(name, doc)
	}
	return entry{[]string{"var " + name + ": exception"}, doc.(string)}
}
