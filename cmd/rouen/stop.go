package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
)

// The reasons for stopping a program. Each is the message of its report.
var (
	errInterrupted  = errors.New("the program was interrupted here")
	errOutputClosed = errors.New("the output was closed")
)

// stoppable returns a context that ends on a signal, or when nothing reads the output any more.
// A signal left to kill the process would lose what its files hold back.
func stoppable() context.Context {
	ctx, stop := context.WithCancelCause(context.Background())

	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(interrupts, syscall.SIGHUP)
	}
	go func() {
		<-interrupts
		signal.Stop(interrupts) // a second one ends the process at once
		stop(errInterrupted)
	}()

	// The signal is caught rather than ignored, which the programs started from this one would inherit.
	brokenPipes := make(chan os.Signal, 1)
	signal.Notify(brokenPipes, syscall.SIGPIPE)
	go func() {
		for range brokenPipes {
			if outputIsClosed() { // a broken connection sends it too
				stop(errOutputClosed)
			}
		}
	}()
	return ctx
}
