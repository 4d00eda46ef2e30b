package export

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// unfinished starts the name of what is still being written.
const unfinished = ".rouen-export-"

// litter is what file managers leave in a folder.
var litter = []string{".DS_Store", "Thumbs.db", "desktop.ini", ".directory"}

var errOccupied = errors.New("it already exists, and is not an exported program; choose another name")

func isExportedFolder(path string) bool {
	_, err := os.Stat(filepath.Join(path, contentsFile))
	return err == nil
}

func isExport(path string) bool { return isExportedFolder(path) || isPacked(path) || isArchive(path) }

// wantsFolder reports whether out is a folder, or is spelt as one.
func wantsFolder(out string) bool {
	info, err := os.Stat(out)
	return err == nil && info.IsDir() || os.IsPathSeparator(out[len(out)-1])
}

// checkFile refuses to replace anything but an empty file or an exported one.
func checkFile(path string) error {
	info, err := os.Lstat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err == nil && (!info.Mode().IsRegular() || info.Size() > 0 && !isPacked(path) && !isArchive(path)):
		return errOccupied
	}
	return err
}

func create(path string, mode fs.FileMode, fill func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	err = fill(file)
	return cmp.Or(err, file.Close())
}

func placeFile(path string, mode fs.FileMode, fill func(io.Writer) error) error {
	if err := checkFile(path); err != nil {
		return err
	}
	temporary := filepath.Join(filepath.Dir(path), unfinished+rand.Text())
	defer func() { _ = os.Remove(temporary) }() // it is gone if all went well
	if err := create(temporary, mode, fill); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// placeFolder fills a folder, which stays the one that it is: it may be a memory stick, or a shell's
// current folder.
func placeFolder(ctx context.Context, folder string, entries []entry) (err error) {
	folder = filepath.Clean(folder)
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return placeNewFolder(ctx, folder, entries)
	}
	old, err := replaceable(folder)
	if err != nil {
		return err
	}
	staging := filepath.Join(folder, unfinished+rand.Text())
	defer func() { _ = os.RemoveAll(staging) }() // what stays is cleared by the next export
	fresh, aside := filepath.Join(staging, "new"), filepath.Join(staging, "old")
	if err := cmp.Or(stage(ctx, fresh, entries), os.Mkdir(aside, 0o777)); err != nil {
		return err
	}
	var moves []move
	for _, name := range old {
		moves = append(moves, move{filepath.Join(folder, name), filepath.Join(aside, name)})
	}
	var names []string
	for _, e := range entries {
		names = append(names, e.name)
	}
	for _, name := range tops(names) {
		moves = append(moves, move{filepath.Join(fresh, name), filepath.Join(folder, name)})
	}
	return moveAll(moves)
}

// placeNewFolder makes a folder where there is nothing, or an earlier export of one file.
func placeNewFolder(ctx context.Context, folder string, entries []entry) error {
	if err := checkFile(folder); err != nil {
		return err
	}
	staging := filepath.Join(filepath.Dir(folder), unfinished+rand.Text())
	defer func() { _ = os.RemoveAll(staging) }() // nothing in it is the user's
	fresh := filepath.Join(staging, "new")
	if err := stage(ctx, fresh, entries); err != nil {
		return err
	}
	moves := []move{{folder, filepath.Join(staging, "old")}, {fresh, folder}}
	if _, err := os.Lstat(folder); err != nil {
		moves = moves[1:]
	}
	return moveAll(moves)
}

func stage(ctx context.Context, folder string, entries []entry) error {
	for _, e := range entries {
		if err := create(filepath.Join(folder, e.name), e.mode(), func(w io.Writer) error { return e.writeTo(ctx, w) }); err != nil {
			return err
		}
	}
	return nil
}

type move struct{ from, to string }

// moveAll makes all the moves or none.
func moveAll(moves []move) error {
	for i, m := range moves {
		if err := os.Rename(m.from, m.to); err != nil {
			for _, done := range slices.Backward(moves[:i]) {
				_ = os.Rename(done.to, done.from) // the first failure is the one to report
			}
			return err
		}
	}
	return nil
}

// replaceable returns what lies directly in a folder, if all that is in it came from an export.
func replaceable(folder string) (names []string, err error) {
	var list contents
	text, missing := os.ReadFile(filepath.Join(folder, contentsFile))
	if missing == nil && (json.Unmarshal(text, &list) != nil || list.Version != version) {
		return nil, errors.New("it holds an export that is damaged or from a newer Rouen; remove it, or choose another name")
	}
	exported := append(list.Files, contentsFile) //nolint:gocritic // the list has no other use
	err = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." || slices.Contains(litter, entry.Name()) {
			return err
		}
		if !strings.Contains(name, "/") {
			names = append(names, name)
		}
		switch known := slices.ContainsFunc(exported, func(file string) bool { return strings.HasPrefix(file+"/", name+"/") }); {
		case strings.HasPrefix(name, unfinished) && entry.IsDir():
			return fs.SkipDir
		case missing != nil:
			return errors.New("it is a folder with other files in it; choose a new name")
		case !known:
			return fmt.Errorf("it holds %q, which the last export did not put there; move that away, or choose another name", name)
		}
		return nil
	})
	return names, err
}
