package main

import (
	"strings"
	"testing"
)

func TestNoticesCoverWhatIsLinked(t *testing.T) {
	for command, c := range map[string]struct{ has, lacks []string }{
		"rouen": {
			has:   []string{"The Rouen authors", "The Go Authors", "wazero v", ": NOTICE\n", "LICENSE-SIL", "LiberationSans-Regular.ttf"},
			lacks: []string{"fyne.io", ": ../", "ebiten/v2", "testdata"},
		},
		"rouen-ide":    {has: []string{"glfw/LICENSE.md", "theme/font/LICENSE.txt", "Copyright 2016 Adobe", "Material Design"}},
		"rouen-window": {has: []string{"Camilla Löwy", "SDL_GameControllerDB"}, lacks: []string{"examples/"}},
	} {
		packages, err := linked("linux/amd64", []string{"rouen/cmd/" + command})
		if err != nil {
			t.Fatal(err)
		}
		text, err := notices(packages)
		if err != nil {
			t.Fatal(err)
		}
		for _, words := range c.has {
			if !strings.Contains(text, words) {
				t.Errorf("the notices of %s lack %q", command, words)
			}
		}
		for _, words := range c.lacks {
			if strings.Contains(text, words) {
				t.Errorf("the notices of %s have %q", command, words)
			}
		}
	}
}

func TestAModuleWithoutALicenceIsRefused(t *testing.T) {
	folder := t.TempDir()
	_, err := notices([]goPackage{{ImportPath: "bare", Dir: folder, Module: &module{"bare", "v1.0.0", folder}}})
	if err == nil || err.Error() != "bare has no licence" {
		t.Errorf("got %v", err)
	}
}
