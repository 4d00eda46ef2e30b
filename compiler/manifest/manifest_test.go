package manifest

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"rouen/compiler"
)

// version1 must be read in this way for ever.
const version1 = `version = 1
main = "src/game.pas"   # a comment
arguments = ["level 1", "-x"]
std = "iso7185"
strict = true
no-escapes = true
no-assert = true
checks = "full"
include = ["lib"]
`

func create(t *testing.T, files map[string]string) string {
	root := t.TempDir()
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func TestVersion1IsFoundFromBelow(t *testing.T) {
	root := create(t, map[string]string{Name: version1, "src/game.pas": "", "lib/other.pas": ""})
	t.Chdir(filepath.Join(root, "src"))
	for folder, top := range map[string]string{".": "..", filepath.Join(root, "lib"): root} {
		got, err := Find(folder)
		want := Manifest{
			ChecksGiven: true,
			Path:        filepath.Join(top, Name), Main: filepath.Join(top, "src", "game.pas"), Arguments: []string{"level 1", "-x"},
			Options: compiler.Options{
				Dialect: compiler.ISO7185, Checks: compiler.FullChecks, Strict: true, NoEscapes: true, NoAssert: true,
				Include: []string{filepath.Join(top, "lib")},
			},
		}
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("from %s: %+v, %v", folder, got, err)
		}
		if len(got.ArgumentsFor("game.pas")) != 2 || got.ArgumentsFor("../lib/other.pas") != nil {
			t.Error("the arguments are not for the main program alone")
		}
	}
}

func TestAFileInTheTemporaryFolderGovernsNothingBelow(t *testing.T) {
	root := create(t, map[string]string{Name: "damaged", "mine/a.pas": ""})
	t.Setenv("TMPDIR", root)
	t.Setenv("TMP", root)
	if m, err := Find(filepath.Join(root, "mine")); err != nil || m.Path != "" {
		t.Errorf("%+v, %v", m, err)
	}
}

func TestNotepadsEncodingsAreRead(t *testing.T) {
	if m, err := Parse(Name, []byte("\xef\xbb\xbfmain = \"é.pas\"\r\n")); err != nil || m.Main != "é.pas" {
		t.Errorf("%+v, %v", m, err)
	}
}

func TestACodePageIsNamedUnlessOnlyCommentsNeedIt(t *testing.T) {
	for text, want := range map[string]string{
		"main = '\xe8\xe3\xf0\xe0.pas'\ninput-encoding = 'windows-1251'": "игра.pas",
		"# \xd3\xce\xcf\xb7\nmain = 'game.pas'":                          "game.pas",
	} {
		if m, err := Parse(Name, []byte(text)); err != nil || m.Main != want {
			t.Errorf("%q: %+v, %v", text, m, err)
		}
	}
}

func TestDamageIsReportedWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"version = 1\nmain = game.pas":      ":2:1: error: expected value but found \"game\" instead; a word or a name needs quotes",
		`data = ["../a.png"]`:               `:1:1: error: ` + "`data`" + ` names "../a.png": only what lies in`,
		`data = ["!a["]`:                    `:1:1: error: ` + "`data`" + ` names "!a[": a [`,
		"\n\nmian = \"a.pas\"":              ":3:1: error: `mian` is not a setting",
		"\n[run]\nmain = \"a.pas\"":         ":2:1: error: `run` is not a setting",
		"colour = 1\nversion = 2":           ":2:1: error: `version` is 2, so this project needs a newer Rouen",
		"version = \"1\"":                   ":1:1: error: `version` must be a number",
		"\nstd = \"turbo\"":                 ":2:1: error: `std` must be one of \"pascaline\", ",
		"\nstrict = \"yes\"":                ":2:1: error: `strict` must be true or false",
		"\narguments = \"a b\"":             ":2:1: error: `arguments` must be a list",
		"\narguments = [\"a\", 2]":          ":2:1: error: `arguments` must be a list",
		"\ninclude = [\"nowhere\"]":         ":2:1: error: `include` names \"nowhere\", which is not a folder",
		"main = 'é'\n# caf\xe9":             ":2:1: error: a character on this line is not in UTF-8",
		"main =\u00a0'a'":                   `:1:1: error: expected value but found '\u00a0' instead; that is a no-break space`,
		"\narguments = ['\xd3\xce\xcf']":    ":2:1: error: `arguments` has letters that are not in UTF-8; save",
		"\nmain = 3":                        ":2:1: error: `main` must name a file",
		"checks = \"off\"\nchecks = \"on\"": ":2:1: error: ",
		"\x00\x01\x02\x00\x00":              ":1:1: error: ",
	} {
		if _, err := Parse(Name, []byte(text)); err == nil || !strings.HasPrefix(err.Error(), Name+want) {
			t.Errorf("%q: %v, want %s", text, err, want)
		}
	}
}
