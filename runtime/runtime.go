// Package runtime runs compiled programs.
package runtime

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strconv"
	"strings"

	"rouen/compiler/abi"
	"rouen/runtime/bind"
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
	// Libraries are those that the program was compiled with.
	Libraries []bind.Module
	// Options is passed on to them.
	Options bind.Options
}

// Failure is the error of a program that failed or was stopped.
type Failure struct {
	// Exception names the exception that nothing handled. It is Deadlock if every task waits for
	// ever, Stopped if the context ended the run, and Aborted if a library cannot work here.
	Exception string
	// MidLine is set if the last line of the program's output is unfinished.
	MidLine bool
	// Status is the exit status that the program had asked for, or 0.
	Status int
	report string
}

// Error returns the report: the place, the message, the line of source and the call stack.
func (f *Failure) Error() string { return strings.TrimSuffix(f.report, "\n") }

// ExitStatus is the error of a program that ends normally after asking for a status other than 0.
type ExitStatus int

func (s ExitStatus) Error() string { return "exit status " + strconv.Itoa(int(s)) }

// Run runs a program until it ends or ctx does, and writes out all its files. The error is a
// *Failure or an ExitStatus, unless the fault lies in Rouen itself. When ctx ends the run, its cause is the message.
func Run(ctx context.Context, program *abi.Program, config Config) error {
	streams := files.Streams{
		Args:   config.Args,
		Input:  cmp.Or(config.Input, io.Reader(strings.NewReader(""))),
		Output: cmp.Or(config.Output, io.Discard),
		Error:  cmp.Or(config.Error, io.Discard),
	}
	outcome := engine.Run(ctx, program, engine.Config{Streams: streams, Modules: config.Libraries, Asked: config.Options, Memory: cmp.Or(config.Memory, DefaultMemory)})
	if outcome.Err == nil && outcome.Status != 0 {
		return ExitStatus(outcome.Status)
	}
	fault, ok := errors.AsType[*faults.Fault](outcome.Err)
	if !ok {
		return outcome.Err
	}
	if fault.Exception == 0 && fault.Name == engine.AbortedName {
		return &Failure{Exception: fault.Name, report: "rouen: " + fault.Message}
	}
	return &Failure{Exception: fault.Name, MidLine: outcome.MidLine, Status: outcome.Status, report: report(program, fault)}
}
