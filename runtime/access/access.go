// Package access is the one way in which a running program reaches the host: its files, its
// environment, and leave to use anything else. A System is either the host as it is, or a sandbox.
//
// A sandbox has one folder, behind an os.Root, and a current folder and an environment of its own.
// It changes nothing in the process, so that one run leaves nothing to the next.
package access

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// System is what one run can reach. The zero value is the host, with no limit. Methods that are
// named after functions of package os do what those do.
type System struct {
	root *os.Root // nil unless this is a sandbox
	data Data
	disk ledger

	mu        sync.Mutex
	current   string // relative to root
	variables map[string]string
	refused   Refusal // the latest
}

// Sandbox returns a System whose files are those in and below a folder.
func Sandbox(folder string) (*System, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	return &System{root: root, current: ".", variables: map[string]string{}}, nil
}

// Close lets go of a sandbox's folder.
func (s *System) Close() error {
	if s.root == nil {
		return nil
	}
	return s.root.Close()
}

// Sandboxed reports whether s is a sandbox.
func (s *System) Sandboxed() bool { return s.root != nil }

// Refusal is the error for what a sandbox does not allow. It is an fs.ErrPermission.
type Refusal string

// The refusals.
const (
	OtherFiles Refusal = "the sandbox allows no file outside its scratch folder"
	Network    Refusal = "the sandbox allows no use of the network"
	Programs   Refusal = "the sandbox allows no other programs"
	Widgets    Refusal = "the sandbox allows no widgets or menus"
	Attributes Refusal = "the sandbox allows no such change"
	Soundfonts Refusal = "the sandbox allows no soundfont"
)

func (r Refusal) Error() string { return string(r) }
func (r Refusal) Unwrap() error { return fs.ErrPermission }

// Ask returns the refusal in a sandbox, and otherwise nil. It must come before any use of the host
// for which a System has no method.
func (s *System) Ask(r Refusal) error {
	if s.root == nil {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.refused = r
	return r
}

// Caused reports whether the message of an exception tells of the latest refusal.
func (s *System) Caused(message string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.refused != "" && strings.Contains(message, string(s.refused))
}

// LookupEnv finds, in a sandbox, only what the program has set.
func (s *System) LookupEnv(name string) (string, bool) {
	if s.root == nil {
		return os.LookupEnv(name)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	value, set := s.variables[name]
	return value, set
}

// Getenv returns a variable, or "".
func (s *System) Getenv(name string) string {
	value, _ := s.LookupEnv(name)
	return value
}

// Setenv sets a variable.
func (s *System) Setenv(name, value string) error {
	if s.root == nil {
		return os.Setenv(name, value)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.variables[name] = value
	return nil
}

// Unsetenv removes a variable.
func (s *System) Unsetenv(name string) error {
	if s.root == nil {
		return os.Unsetenv(name)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.variables, name)
	return nil
}

// Environ returns each variable as name=value.
func (s *System) Environ() (all []string) {
	if s.root == nil {
		return os.Environ()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, name := range slices.Sorted(maps.Keys(s.variables)) {
		all = append(all, name+"="+s.variables[name])
	}
	return all
}
