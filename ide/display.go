package ide

import (
	"errors"
	"fmt"
	"net"
	"os"
	"runtime"
	"strings"
)

// findDisplay reports that X11 has no display for us, which Fyne would do
// with a page of errors.
func findDisplay() error {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return nil
	}
	display := os.Getenv("DISPLAY")
	if display == "" {
		return errors.New("there is no display to open a window on; `rouen run FILE` needs none")
	}
	local, ok := strings.CutPrefix(display, ":")
	if !ok {
		return nil // A display elsewhere is for Fyne to reach.
	}
	number, _, _ := strings.Cut(local, ".")
	for _, socket := range []string{"/tmp/.X11-unix/X", "@/tmp/.X11-unix/X"} {
		if connection, err := net.Dial("unix", socket+number); err == nil {
			return connection.Close()
		}
	}
	return fmt.Errorf("the display %s does not answer; `rouen run FILE` needs none", display)
}
