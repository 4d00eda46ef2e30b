// Command rouen compiles, checks and runs Pascaline and ISO 7185 programs.
package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
)

// status is an exit status, returned as an error by a command that has already said what went wrong.
type status int

const (
	compileErrors status = 1
	wrongUsage    status = 2
	runTimeError  status = 3
	limitReached  status = 4
	internalError status = 70
	interrupted   status = 130
)

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() { os.Exit(int(execute(os.Args[1:]))) }

func execute(args []string) (code status) {
	defer func() {
		if r := recover(); r != nil {
			code = reportInternal(fmt.Sprint(r))
		}
	}()
	root := &cobra.Command{
		Use:           "rouen",
		Short:         "Rouen compiles and runs Pascaline and ISO 7185 Pascal programs.",
		Example:       "  rouen run hello.pas\n  rouen check --std iso7185 *.pas\n  rouen explain E0107",
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.AddCommand(runCommand(), checkCommand(), explainCommand(), docCommand(), versionCommand(), ideCommand())
	root.SetArgs(args)
	command, err := root.ExecuteC()
	if err == nil || errors.As(err, &code) {
		return code
	}
	complain("%s", strings.TrimSpace(err.Error()))
	if len(args) > 0 && strings.HasSuffix(strings.ToLower(args[0]), ".pas") {
		fmt.Fprintln(os.Stderr, "To run a program, write `rouen run FILE`.")
	} else {
		fmt.Fprintf(os.Stderr, "See `%s --help`.\n", command.CommandPath())
	}
	return wrongUsage
}

func complain(format string, args ...any) { fmt.Fprintf(os.Stderr, "rouen: "+format+"\n", args...) }

func reportInternal(cause string) status {
	first, _, _ := strings.Cut(cause, "\n")
	complain("internal error: %s", first)
	return internalError
}

// needs is the check of a command that takes at least one argument.
func needs(what string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) == 0 {
			return fmt.Errorf("%s needs %s", command.Name(), what)
		}
		return nil
	}
}
