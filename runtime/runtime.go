// Package runtime runs compiled programs.
package runtime

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"rouen/compiler/abi"
	"rouen/runtime/internal/engine"
	"rouen/runtime/internal/faults"
	"rouen/runtime/internal/files"
)

// DefaultMemory is the memory limit of a Config that gives none.
const DefaultMemory = 1 << 30

// Config is the surroundings of a program. A nil Input is empty, and a nil Output or Error discards.
type Config struct {
	// Args are bound to the parameters in the program heading; the rest is the file `command`.
	Args          []string
	Input         io.Reader
	Output, Error io.Writer
	// Memory is the most, in bytes, that variables, stacks and heap may take together.
	Memory uint64
}

// Failure is the error of a program that failed or was stopped.
type Failure struct {
	// Exception names the exception that nothing handled. It is Deadlock if every task waits for
	// ever, and Stopped if the context ended the run.
	Exception string
	// MidLine is set if the last line of the program's output is unfinished.
	MidLine bool
	report  string
}

// Error returns the report: the place, the message, the line of source and the call stack.
func (f *Failure) Error() string { return strings.TrimSuffix(f.report, "\n") }

// Run runs a program until it ends or ctx does, and writes out all its files. The error is a
// *Failure, unless the fault lies in Rouen itself. When ctx ends the run, its cause is the message.
func Run(ctx context.Context, program *abi.Program, config Config) error {
	streams := files.Streams{
		Args:   config.Args,
		Input:  cmp.Or(config.Input, io.Reader(strings.NewReader(""))),
		Output: cmp.Or(config.Output, io.Discard),
		Error:  cmp.Or(config.Error, io.Discard),
	}
	outcome := engine.Run(ctx, program, streams, cmp.Or(config.Memory, DefaultMemory))
	fault, ok := errors.AsType[*faults.Fault](outcome.Err)
	if !ok {
		return outcome.Err
	}
	if fault.Exception == 0 && fault.Name == engine.StoppedName {
		fault.Message = context.Cause(ctx).Error()
	}
	return &Failure{Exception: fault.Name, MidLine: outcome.MidLine, report: report(program, fault)}
}
