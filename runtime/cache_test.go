package runtime_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rouen/compiler"
	"rouen/runtime"
)

func TestMachineCodeIsKeptFetchedAndMended(t *testing.T) {
	var source, want strings.Builder
	for i := range 300 {
		fmt.Fprintf(&source, "writeln(%d:1);", i)
		fmt.Fprintln(&want, i)
	}
	program := compile(t, "program p(output); begin "+source.String()+" end.", compiler.Options{})
	folder := filepath.Join(t.TempDir(), "code")
	run := func() (path string, entry os.FileInfo) {
		var output strings.Builder
		if err := runtime.Run(t.Context(), program, runtime.Config{Output: &output, Cache: &runtime.Cache{Folder: folder}}); err != nil {
			t.Fatal(err)
		}
		same(t, "output", output.String(), want.String())
		path = glob(t, filepath.Join(folder, "*"))[0]
		entry, err := os.Stat(path)
		if err != nil {
			t.Fatal(err)
		}
		return path, entry
	}
	path, stored := run()
	if _, fetched := run(); !os.SameFile(stored, fetched) {
		t.Error("the second run has compiled the program again")
	}
	if err := os.Truncate(path, stored.Size()/2); err != nil {
		t.Fatal(err)
	}
	if _, mended := run(); mended.Size() != stored.Size() {
		t.Errorf("the damaged entry has %d bytes of %d", mended.Size(), stored.Size())
	}
}
