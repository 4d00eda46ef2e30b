package assets

import (
	"bytes"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var needsHost = regexp.MustCompile(`(?m)^uses .*\b(terminal|graphics|services|sound|network)\b`)

func listed() (all []Example) {
	for _, topic := range Topics() {
		all = append(all, topic.Examples...)
	}
	return all
}

// Each example is given testdata/NAME.inp, if there is one, and must print
// testdata/NAME.out, with every check on and no warning. One that needs a
// screen, a folder, sound or a network is run by the tests of its library instead.
func TestExamples(t *testing.T) {
	rouen := filepath.Join(t.TempDir(), "rouen")
	if output, err := exec.Command("go", "build", "-o", rouen, "rouen/cmd/rouen").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, example := range listed() {
		t.Run(example.Name, func(t *testing.T) {
			source := filepath.Join("examples", example.Name)
			if said, err := exec.Command(rouen, "check", source).CombinedOutput(); err != nil || len(said) > 0 {
				t.Errorf("check: %v\n%s", err, said)
			}
			if needsHost.MatchString(example.Source) {
				return
			}
			data := filepath.Join("testdata", strings.TrimSuffix(example.Name, ".pas"))
			input, _ := os.ReadFile(data + ".inp")
			want, err := os.ReadFile(data + ".out")
			if err != nil {
				t.Fatal(err)
			}
			command := exec.Command(rouen, "run", "--checks", "full", source)
			command.Stdin = bytes.NewReader(input)
			if got, err := command.CombinedOutput(); err != nil || !bytes.Equal(got, want) {
				t.Errorf("run: %v\n%s\nwant\n%s", err, got, want)
			}
		})
	}
}

func TestEveryExampleIsListed(t *testing.T) {
	if files, err := examples.ReadDir("examples"); err != nil || len(files) != len(listed()) {
		t.Errorf("%d files, %d listed: %v", len(files), len(listed()), err)
	}
}

func TestTheIconIsASquarePicture(t *testing.T) {
	if size, err := png.DecodeConfig(bytes.NewReader(Icon())); err != nil || size.Width != size.Height {
		t.Errorf("%+v, %v", size, err)
	}
}
