package main

import (
	"fmt"
	"os"

	"golang.org/x/sys/windows"
)

// complain uses a box if there is no console, as when the IDE is started from its icon.
func complain(err error) {
	if _, unseen := fmt.Fprintln(os.Stderr, "rouen-ide:", err); unseen != nil {
		text, _ := windows.UTF16PtrFromString(err.Error()) // without a text, the title is still shown
		_, _ = windows.MessageBox(0, text, windows.StringToUTF16Ptr("Rouen cannot go on"), windows.MB_ICONERROR)
	}
}
