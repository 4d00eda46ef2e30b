package main

import (
	"regexp"
	"strings"
	"testing"

	"rouen/annexes"
)

func TestEveryExceptionOfALibraryIsExplained(t *testing.T) {
	declaration, count := regexp.MustCompile(`(?m)^(?:var)? *(\w+(?:,\s*\w+)*) *: *exception *;`), 0
	for _, library := range annexes.Libraries() {
		public, _, _ := strings.Cut(library.Source(), "\nprivate\n")
		for _, match := range declaration.FindAllStringSubmatch(public, -1) {
			for name := range strings.FieldsSeq(strings.ReplaceAll(match[1], ",", " ")) {
				want := usesLine(library.Name) + documented(t, library.Name+"."+name, false)
				if got, err := explanation(name); !strings.Contains(got, want) || !strings.Contains(want, "\n\n    ") {
					t.Errorf("rouen explain %s gives\n%s\nbut should give, with a comment,\n%s(%v)", name, got, want, err)
				}
				count++
			}
		}
	}
	if count == 0 {
		t.Fatal("no exceptions were found")
	}
}
