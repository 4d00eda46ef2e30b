//go:build unix

package main

import (
	"errors"

	"golang.org/x/sys/unix"
)

// outputIsClosed reports whether standard output is a pipe that has lost its reader.
func outputIsClosed() bool {
	output := []unix.PollFd{{Fd: int32(unix.Stdout), Events: unix.POLLOUT}}
	for {
		if _, err := unix.Poll(output, 0); !errors.Is(err, unix.EINTR) {
			return output[0].Revents&(unix.POLLERR|unix.POLLHUP) != 0
		}
	}
}
