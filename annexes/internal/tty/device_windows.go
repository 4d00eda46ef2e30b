package tty

import (
	"os"

	"github.com/gdamore/tcell/v2"
)

// openDevice opens the console, of which a process has only one.
func openDevice(*os.File) (tcell.Tty, error) { return tcell.NewDevTty() }
