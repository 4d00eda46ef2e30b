package runtime_test

import (
	"context"
	"strings"
	"testing"
	"testing/fstest"

	"rouen/compiler"
	"rouen/runtime"
	"rouen/runtime/bind"
)

// raiser is a library whose one external raises the exception with this name.
type raiser string

func (raiser) Close(context.Context, bool) error { return nil }
func (r raiser) Fail() error                     { return &bind.Exception{Name: string(r)} }

func TestLibrariesShareExceptionsOfOneName(t *testing.T) {
	files := fstest.MapFS{}
	var libraries []bind.Module
	for _, name := range []string{"one", "two"} {
		files[name+".pas"] = &fstest.MapFile{Data: []byte("module " + name + "; var Shared: exception; procedure fail; external; .")}
		libraries = append(libraries, bind.Module{Name: name, Open: func(bind.Host) bind.Library { return raiser(name + ".Shared") }})
	}
	program, diagnostics := compiler.Compile("main.pas", []byte(`program p; uses one, two;
		begin
			try one.fail on Shared except write('a');
			try two.fail on Shared except write('b');
			try two.fail on two.Shared except write('c')
		end.`), compiler.Options{Libraries: files})
	if program == nil {
		t.Fatal(diagnostics)
	}
	var output strings.Builder
	if err := runtime.Run(t.Context(), program, runtime.Config{Output: &output, Libraries: libraries}); err != nil || strings.TrimSpace(output.String()) != "abc" {
		t.Errorf("got %q and %v", output.String(), err)
	}
}
