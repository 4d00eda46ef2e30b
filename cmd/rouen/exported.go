package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"rouen/annexes"
	"rouen/cmd/rouen/internal/export"
	"rouen/runtime/access"
)

// noticesOption is the one argument that is not an exported program's own. A lone executable has no
// other way to bring the licences of its runtime along.
const noticesOption = "--rouen-notices"

// runExported is the main function of a program that `rouen build` has made.
func runExported(args []string) (code status) {
	defer func() {
		if r := recover(); r != nil {
			code = reportInternal(fmt.Sprint(r))
		}
	}()
	if err := startExported(args); err != nil && !errors.As(err, &code) {
		complain("this program cannot start: %v", reason(err))
		return wrongUsage
	}
	return code
}

func startExported(args []string) error {
	self, err := export.Self()
	if err != nil {
		return err
	}
	cargo, err := export.Load(self)
	if err != nil {
		return err
	}
	if slices.Equal(args, []string{noticesOption}) {
		return show(cargo.Notices)
	} else if len(args) == 0 {
		args = cargo.Arguments
	}
	folder := filepath.Dir(self)
	annexes.FindCompanionsIn(filepath.Join(folder, export.RuntimeFolder))
	s := surroundings{data: access.Data{Folder: folder, Names: cargo.Data}}
	s.Exported = filepath.Join(folder, cargo.Program.Sources[0].Name)
	return run(cargo.Program, args, s)
}
