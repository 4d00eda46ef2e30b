//go:build unix

package tty

import (
	"fmt"
	"os"

	"github.com/gdamore/tcell/v2"
)

// openDevice opens the terminal afresh, since tcell changes flags that the standard streams share
// with the shell. Where output cannot be opened again, the controlling terminal stands for it.
func openDevice(output *os.File) (tcell.Tty, error) {
	if device, err := tcell.NewDevTtyFromDev(fmt.Sprintf("/proc/self/fd/%d", output.Fd())); err == nil {
		return device, nil
	}
	return tcell.NewDevTty()
}
