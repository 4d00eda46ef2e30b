package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/google/pprof/profile"
	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"rouen/cmd/rouen/internal/export"
)

// TestMain puts these commands on the path of every test, side by side.
func TestMain(m *testing.M) {
	if export.Present() { // this is a copy that a test has built a program into
		main()
	}
	testscript.Main(m, map[string]func(){"rouen": main, "rouen-faulty": faulty, "rouen-ide": mockIDE})
}

// faulty is rouen with a command that panics.
func faulty() {
	root := rootCommand()
	root.AddCommand(&cobra.Command{Use: "fail", Run: func(*cobra.Command, []string) { panic("a fault\nand its details") }})
	os.Exit(int(execute(root, os.Args[1:])))
}

// mockIDE prints its arguments, and ends with the status in IDE_STATUS.
func mockIDE() {
	fmt.Printf("IDE%s\n", os.Args[1:])
	if self, err := os.FindProcess(os.Getpid()); err == nil && os.Getenv("IDE_STATUS") == "killed" {
		_ = self.Kill() // the test sees whether it has worked
	}
	code, _ := strconv.Atoi(os.Getenv("IDE_STATUS")) // 0 if it is not set
	os.Exit(code)
}

// TestScripts runs testdata/*.txtar. Besides the usual commands, a script has `status`, `save` and `profile`,
// and the condition [root].
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus, "save": save, "profile": expectProfile},
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROUEN_CACHE", t.TempDir())
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "root" {
				return false, fmt.Errorf("there is no condition %q", name)
			}
			return os.Geteuid() == 0, nil
		},
	})
}

// expectStatus is `status N COMMAND ARG...`: the command must end with status N.
func expectStatus(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N COMMAND ARG...")
	}
	code, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("the status is %d, but should be %s", code, args[0])
	}
}

// expectProfile is `profile FILE`: pprof must be able to read the file.
func expectProfile(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 1 {
		ts.Fatalf("usage: profile FILE")
	}
	_, err := profile.Parse(strings.NewReader(ts.ReadFile(args[0])))
	ts.Check(err)
}

var layouts = map[string]func(string) string{
	"crlf":    strings.NewReplacer("\n", "\r\n").Replace,
	"cr":      strings.NewReplacer("\n", "\r").Replace,
	"tabs":    strings.NewReplacer("  ", "\t").Replace,
	"bom":     func(text string) string { return "\ufeff" + text },
	"ctrl-z":  func(text string) string { return text + "\x1a" },
	"unended": func(text string) string { return strings.TrimSuffix(text, "\n") },
	"binary":  func(text string) string { return "\x7fELF\x00\x00" + text },
}

var encodings = map[string]encoding.Encoding{
	"utf-16le":     unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"utf-16be":     unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	"windows-1251": charmap.Windows1251,
	"windows-1252": charmap.Windows1252,
}

// save is `save FROM TO FORM...`: it copies a file through layouts and encodings, from left to right.
func save(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 3 {
		ts.Fatalf("usage: save FROM TO FORM...")
	}
	text := ts.ReadFile(args[0])
	for _, form := range args[2:] {
		var err error
		switch {
		case layouts[form] != nil:
			text = layouts[form](text)
		case encodings[form] != nil:
			text, err = encodings[form].NewEncoder().String(text)
		default:
			err = fmt.Errorf("there is no form %q", form)
		}
		ts.Check(err)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(text), 0o600))
}
