package main

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"rouen/compiler"
	"rouen/compiler/abi"
)

// choice is an option that takes one of a few words. The first is the default.
type choice[T ~uint8] struct {
	value *T
	words []string
}

func (c choice[T]) String() string { return c.words[*c.value] }
func (c choice[T]) Type() string   { return strings.Join(c.words, "|") }

func (c choice[T]) Set(word string) error {
	i := slices.Index(c.words, strings.ToLower(word))
	if i < 0 {
		return fmt.Errorf("choose from %s", strings.Join(c.words, ", "))
	}
	*c.value = T(i)
	return nil
}

// languageOptions adds the options that say how source is read and compiled.
func languageOptions(command *cobra.Command) *compiler.Options {
	options, flags := &compiler.Options{}, command.Flags()
	flags.Var(choice[compiler.Dialect]{&options.Dialect, []string{"pascaline", "pascaline-2011", "iso7185"}}, "std", "the dialect")
	flags.Var(choice[compiler.Checks]{&options.Checks, []string{"standard", "full", "off"}}, "checks", "which errors to look for at run time")
	flags.StringArrayVarP(&options.Include, "include", "I", nil, "also look for modules in `DIR`")
	flags.BoolVar(&options.Strict, "strict", false, "hide what Rouen adds to Pascaline")
	flags.BoolVar(&options.NoEscapes, "no-escapes", false, "take a backslash in a string as an ordinary character")
	flags.BoolVar(&options.NoAssert, "no-assert", false, "leave out assert statements")
	return options
}

// byteSize is an option such as 256M.
type byteSize uint64

func (s *byteSize) String() string { return strconv.FormatUint(uint64(*s), 10) }
func (s *byteSize) Type() string   { return "size" }

func (s *byteSize) Set(text string) error {
	number, unit := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I"), 1.0
	for i, suffix := range []string{"K", "M", "G"} {
		if rest, ok := strings.CutSuffix(number, suffix); ok {
			number, unit = rest, math.Pow(1024, float64(i+1))
			break
		}
	}
	n, err := strconv.ParseFloat(number, 64)
	if size := n * unit; err != nil || !(size >= 1<<20 && size <= 1<<32) {
		return errors.New("give a size from 1M to 4G, such as 256M")
	}
	*s = byteSize(min(n*unit, abi.MaxMemory))
	return nil
}

// readSource returns the contents of a file, or says why not.
func readSource(path string) ([]byte, error) {
	text, err := os.ReadFile(path)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		complain("cannot read %q: %v", path, failure.Err)
		return nil, wrongUsage
	}
	return text, err
}
