//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const programFolder = "tools/bench"

var (
	// kernels are the programs that the targets are set for.
	kernels = []string{"calls", "machine", "mandel", "matmul", "queens", "sieve", "sort", "trees", "words"}
	// pascaline are those that Free Pascal cannot compile.
	pascaline = []string{"sheet"}
)

// The ways to run a program, in the order of the table.
const (
	standard = iota
	full
	off
	peerChecked
	peerUnchecked
)

// timePrograms times each program at each level of checks, and under Free Pascal with and without its own.
func (s *session) timePrograms() error {
	names, err := s.programNames()
	if err != nil {
		return err
	}
	table("Program", "Standard", "Full", "Off", "Free Pascal, checked", "Unchecked",
		"Standard / checked", "Standard / unchecked", "Full / standard", "Memory, standard", "Memory, full")
	var checked, unchecked, fuller []float64
	for _, name := range names {
		costs, err := s.timeProgram(name)
		if err != nil {
			return err
		}
		peer, extra := []string{"", "", "", ""}, ratio(costs[full], costs[standard])
		if len(costs) > peerChecked {
			a, b := ratio(costs[standard], costs[peerChecked]), ratio(costs[standard], costs[peerUnchecked])
			peer = []string{milliseconds(costs[peerChecked]), milliseconds(costs[peerUnchecked]), times(a), times(b)}
			if slices.Contains(kernels, name) {
				checked, unchecked, fuller = append(checked, a), append(unchecked, b), append(fuller, extra)
			}
		}
		row(slices.Concat([]string{"`" + name + "`", milliseconds(costs[standard]), milliseconds(costs[full]), milliseconds(costs[off])},
			peer, []string{times(extra), megabytes(costs[standard]), megabytes(costs[full])})...)
	}
	if checked == nil {
		return nil
	}
	table(fmt.Sprintf("Kernels: %d", len(checked)), "Ratio", "Target")
	target := func(what string, figure, most float64) { row(what, times(figure), verdict(figure, most)) }
	target("Standard / checked Free Pascal, geometric mean", geometricMean(checked), 1)
	target("Standard / checked Free Pascal, worst", slices.Max(checked), 2.5)
	row("Standard / unchecked Free Pascal, geometric mean", times(geometricMean(unchecked)), "")
	target("Full / standard, geometric mean", geometricMean(fuller), 2)
	target("Full / standard, worst", slices.Max(fuller), 2)
	return nil
}

// programNames returns the chosen programs, or else the kernels and then the rest.
func (s *session) programNames() ([]string, error) {
	files, err := os.ReadDir(programFolder)
	if err != nil {
		return nil, fmt.Errorf("%w; run this from the top folder of the project", err)
	}
	names := slices.Clone(kernels)
	for _, file := range files {
		if name, ok := strings.CutSuffix(file.Name(), ".pas"); ok && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(s.programs) > 0 {
		return s.programs, known("program", s.programs, names)
	}
	return names, nil
}

func (s *session) timeProgram(name string) ([]cost, error) {
	stem, err := filepath.Abs(filepath.Join(programFolder, name))
	if err != nil {
		return nil, err
	}
	input, err := os.ReadFile(stem + ".inp")
	if err != nil {
		return nil, err
	}
	want, err := os.ReadFile(stem + ".out")
	if err != nil {
		return nil, err
	}
	var jobs []job
	add := func(words ...string) {
		jobs = append(jobs, job{commands: [][]string{words}, input: string(input), want: string(want)})
	}
	for _, level := range []string{"standard", "full", "off"} {
		add(s.rouen, "run", "--checks", level, stem+".pas")
	}
	if !slices.Contains(pascaline, name) {
		for _, options := range [][]string{{"-O2", "-Cr", "-Co"}, {"-O2"}} {
			executable := filepath.Join(s.scratch, name+strings.Join(options, ""))
			if _, _, err := s.execute(job{commands: [][]string{freePascal(stem+".pas", executable, options...)}}); err != nil {
				return nil, err
			}
			add(executable)
		}
	}
	return s.race(s.repetitions, jobs...)
}
