package main

import (
	"errors"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"rouen/runtime"
)

// bounds are the options that confine a program.
type bounds struct {
	sandbox      bool
	timeout      duration
	memory       byteSize
	output, disk quota
	tasks        uint16
}

// usualLimits are those of a sandbox and of a test case, as the options would give them.
var usualLimits = map[string]string{"timeout": "5s", "memory": "256M", "max-output": "8M", "max-disk": "64M", "max-tasks": "64"}

// addOptions adds the limits, and --sandbox unless that is always on.
func (b *bounds) addOptions(command *cobra.Command, limited bool) {
	flags := command.Flags()
	if !b.sandbox {
		flags.BoolVar(&b.sandbox, "sandbox", false, "allow files only in a scratch folder, and no network, other programs or environment")
	}
	flags.Var(&b.timeout, "timeout", "stop the program after this long, such as 5s")
	flags.Var(&b.memory, "memory", "the most memory that the program may use, such as 256M")
	flags.Var(&b.output, "max-output", "the most that it may write to standard output and error")
	flags.Var(&b.disk, "max-disk", "the most that it may add to files")
	flags.Uint16Var(&b.tasks, "max-tasks", 0, "let it have at most `N` tasks at once")
	if !limited {
		flags.Lookup("memory").Usage += " (default 1G)"
		command.Long += "\nIn a sandbox, each limit has the default that `rouen help grade` shows."
		return
	}
	for name, usual := range usualLimits {
		flags.Lookup(name).DefValue = usual
	}
}

// useDefaults sets the limits that the command was not given.
func (*bounds) useDefaults(command *cobra.Command) {
	for name, usual := range usualLimits {
		if flag := command.Flags().Lookup(name); !flag.Changed {
			_ = flag.Value.Set(usual) // each is well formed
		}
	}
}

func (b *bounds) limits() runtime.Limits {
	return runtime.Limits{Time: time.Duration(b.timeout), Output: uint64(b.output), Disk: uint64(b.disk), Tasks: int(b.tasks)}
}

// quota is an option such as 64K, or 0 for no limit.
type quota uint64

func (q *quota) String() string { return strconv.FormatUint(uint64(*q), 10) }
func (q *quota) Type() string   { return "size" }

func (q *quota) Set(text string) error {
	if size := parseSize(text); size == 0 || size >= 1 && size <= 1<<50 {
		*q = quota(size)
		return nil
	}
	return errors.New("give a size such as 64K or 10M, or 0 for no limit")
}
