// Package document ties a buffer to its file: it reads any encoding that the
// compiler does, and saves in the same one without ever harming the old file.
package document

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"rouen/compiler"
	"rouen/ide/internal/buffer"
)

// maxSize keeps a stray click on a huge data file from freezing the IDE.
const maxSize = 64 << 20

// ErrEncoding is wrapped by the error of a save that failed because the
// file's encoding lacks a character of the text.
var ErrEncoding = errors.New("the text does not fit the file's encoding")

var errNotRegular = errors.New("it is not an ordinary file")

// A Document is a text and the file, if any, that it is saved in.
type Document struct {
	Text *buffer.Buffer

	name     string
	path     string
	encoding compiler.Encoding
	saved    buffer.Revision
}

// New returns a document that has a name but no file yet.
func New(name, text string) *Document {
	return &Document{Text: buffer.New(text), name: name}
}

// Open reads a file. Its error is the reason alone, without the path.
func Open(path string) (*Document, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, reason(err)
	case !info.Mode().IsRegular():
		return nil, errNotRegular
	case info.Size() > maxSize:
		return nil, fmt.Errorf("it is larger than %d MB", maxSize>>20)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, reason(err)
	}
	text, encoding, err := compiler.Decode(data)
	if err != nil {
		return nil, err
	}
	return &Document{Text: buffer.New(text), name: filepath.Base(path), path: path, encoding: encoding}, nil
}

// Name returns the file's name without its folder.
func (d *Document) Name() string { return d.name }

// Path returns the file's absolute path, or "" if there is no file yet.
func (d *Document) Path() string { return d.path }

// Modified reports whether the text differs from what was opened or saved.
func (d *Document) Modified() bool { return d.Text.Revision() != d.saved }

// Is reports whether path leads to the document's file, by any route.
func (d *Document) Is(path string) bool {
	if d.path == "" {
		return false
	}
	mine, myErr := os.Stat(d.path)
	other, otherErr := os.Stat(path)
	return path == d.path || myErr == nil && otherErr == nil && os.SameFile(mine, other)
}

// UseUTF8 makes later saves write UTF-8 with LF line ends.
func (d *Document) UseUTF8() { d.encoding = compiler.Encoding{} }

// Save writes the text to path, which becomes the document's file. If it
// fails, neither the document nor any file has changed, and the error is the
// reason alone.
func (d *Document) Save(path string) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	data, err := d.encoding.Encode(d.Text.Text())
	if err != nil {
		return fmt.Errorf("%w: %w", ErrEncoding, err)
	}
	if err := replaceFile(path, data); err != nil {
		return reason(err)
	}
	d.name, d.path, d.saved = filepath.Base(path), path, d.Text.Revision()
	return nil
}

// reason strips the operation and the path, often a temporary one, from err.
func reason(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
