package tty

import (
	"os"

	"github.com/gdamore/tcell/v2"
	"golang.org/x/term"
)

// openDevice opens the console, of which a process has only one.
func openDevice(output *os.File) (tcell.Tty, error) {
	device, err := tcell.NewDevTty()
	return console{device, output}, err
}

type console struct {
	tcell.Tty
	output *os.File
}

// WindowSize measures the part that is in view. tcell gives the size of the buffer, which in the
// classic console has thousands of lines to scroll back through.
func (c console) WindowSize() (tcell.WindowSize, error) {
	width, height, err := term.GetSize(int(c.output.Fd()))
	return tcell.WindowSize{Width: width, Height: height}, err
}
