// Package audio is the command `rouen-audio`. It needs cgo on Linux, which is why `rouen` does not
// import it.
package audio

import (
	"context"
	"io"

	"rouen/annexes/internal/companion"
	"rouen/annexes/internal/sound/hardware"
	"rouen/annexes/internal/sound/player"
)

// Main plays what the program on standard input orders.
func Main() {
	companion.Serve(func(input io.Reader, output io.Writer) error {
		return player.Serve(context.Background(), input, output, hardware.System{})
	})
}
