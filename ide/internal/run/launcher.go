package run

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"rouen/ide/internal/document"
)

// A Launcher makes the command that runs a document.
type Launcher struct {
	folder  string // holds the rouen command
	scratch string // holds copies of the documents that have no file; made on demand
}

// NewLauncher returns a launcher for the rouen command in folder.
func NewLauncher(folder string) *Launcher { return &Launcher{folder: folder} }

// Command returns `rouen run` for d's file, to be run in that file's folder.
// A document without a file is first copied to a temporary folder.
func (l *Launcher) Command(d *document.Document) (*exec.Cmd, error) {
	rouen, err := exec.LookPath(filepath.Join(l.folder, "rouen"))
	if err != nil {
		return nil, fmt.Errorf("the rouen command is missing from %s, the folder of rouen-ide", l.folder)
	}
	path := d.Path()
	if path == "" {
		if path, err = l.copyToScratch(d); err != nil {
			return nil, err
		}
	}
	// The bare name keeps messages short, but must not pass for an option.
	name := filepath.Base(path)
	if strings.HasPrefix(name, "-") {
		name = "." + string(filepath.Separator) + name
	}
	command := exec.Command(rouen, "run", name)
	command.Dir = filepath.Dir(path)
	return command, nil
}

func (l *Launcher) copyToScratch(d *document.Document) (string, error) {
	if _, err := os.Stat(l.scratch); err != nil {
		if l.scratch, err = os.MkdirTemp("", "rouen-"); err != nil {
			return "", err
		}
	}
	path := filepath.Join(l.scratch, d.Name())
	return path, os.WriteFile(path, []byte(d.Text.Text()), 0o600)
}

// Close removes the temporary folder.
func (l *Launcher) Close() error { return os.RemoveAll(l.scratch) }
