package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"rouen/compiler"
)

const version = "0.1.0"

const compliance = `Rouen complies with the requirements of level 0 of ISO/IEC 7185.
Rouen complies with the requirements of Pascaline version 0.4 and the annexes A, B, C, D, E.
`

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version and the compliance statement",
		Args:  cobra.NoArgs,
		Run:   func(*cobra.Command, []string) { fmt.Printf("rouen %s\n%s", version, compliance) },
	}
}

func explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain CODE",
		Short: "Explain an error, a warning or an exception, such as E0107 or ValueOutOfRange",
		Args:  cobra.MatchAll(needs("a code, such as E0107"), cobra.MaximumNArgs(1)),
		RunE: func(_ *cobra.Command, args []string) error {
			text, ok := compiler.Explain(args[0])
			if !ok {
				return fmt.Errorf("there is no code %q; a code stands in brackets at the end of a message", args[0])
			}
			fmt.Print(text)
			return nil
		},
	}
}
