package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// The reasons for stopping a program. Each is the message of its report.
var (
	errInterrupted  = errors.New("the program was interrupted here")
	errOutputClosed = errors.New("the output was closed")
)

type timeLimit time.Duration

func (t timeLimit) Error() string {
	return fmt.Sprintf("the time limit of %v ran out here", time.Duration(t))
}

// stoppable returns a context that ends on a signal, when nothing reads the output any more, or
// after a timeout other than 0. A signal left to kill the process would lose what its files hold back.
func stoppable(timeout time.Duration) context.Context {
	ctx, stop := context.WithCancelCause(context.Background())
	if timeout > 0 {
		time.AfterFunc(timeout, func() { stop(timeLimit(timeout)) })
	}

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
