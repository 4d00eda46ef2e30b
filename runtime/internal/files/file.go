package files

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"math"
	"os"
	"sync"
	"syscall"

	"rouen/compiler/abi"
	"rouen/runtime/bind"
	"rouen/runtime/internal/faults"
	"rouen/runtime/internal/tasks"
	"rouen/runtime/safefile"
)

// maxOpen bounds the buffers of files, which are not in the memory of the program.
const maxOpen = 100_000

type mode uint8

const (
	closed mode = iota
	reading
	writing
)

// File is the state of one file variable.
type File struct {
	mu           sync.Mutex
	system       *System
	kind         *abi.FileType
	standard     bool
	standardName string
	gone         bool // its variable no longer exists

	// These belong to the current use.
	variable uint32
	label    string
	stop     <-chan struct{}

	name    string
	unbound bool // it is a program parameter that no argument has named
	mode    mode
	counted bool // among those that are open
	store   store
	device  bind.Device
	in      *bufio.Reader
	out     *bufio.Writer
	sender  *sending // what out writes to, if that is a bind.Sender

	timed, flushing bool // output is flushed soon, rather than at once; and that is arranged

	loaded   bool  // the buffer variable holds the component at the position
	atEnd    bool  // once loaded, there is none
	position int64 // how many components of a typed file lie before it
	updating bool  // writing need not be at the end
	lines
	lent
	spare [72]byte // room to spell a value in
}

func (f *File) buffer() []byte {
	return f.system.memory.Bytes(f.variable+abi.FileBuffer, uint64(f.kind.Size))
}

func (f *File) undefineBuffer() {
	f.system.memory.Undefine(f.variable+abi.FileBuffer, uint64(f.kind.Size))
}

// failure turns an error of the host into an exception.
func (f *File) failure(exception abi.Exception, verb string, err error) error {
	if _, raised := errors.AsType[*bind.Exception](err); raised || err == nil || errors.Is(err, tasks.ErrStopped) {
		return err
	}
	if errors.Is(err, syscall.EMFILE) {
		exception = abi.TooManyFiles
	}
	what := f.label
	if f.name != "" {
		what = quoted(f.name)
	}
	return faults.New(exception, "cannot %s %s: %v", verb, what, safefile.Reason(err))
}

func quoted(name string) string { return "'" + name + "'" }

// need checks that the file is open in a mode, and that it may move on.
func (f *File) need(m mode) error {
	if f.mode == m {
		if f.standard && !f.timed && m == writing && f != f.system.output {
			f.system.output.show() // keeps `error` in step with `output`
		}
		return f.unheld()
	}
	operation, action, opener := "read", "read", "reset"
	if m == writing {
		operation, action, opener = "write", "written", "rewrite"
	}
	if f.mode == closed {
		return faults.New(abi.FileNotOpen, "%s is not open: `%s` must come before it is %s", f.label, opener, action)
	}
	state := [...]string{reading: "reading", writing: "writing"}[f.mode]
	return f.refusal(operation, faults.New(abi.FileModeIncorrect, "%s is open for %s, so it cannot be %s", f.label, state, action))
}

func (f *File) needOpen() error {
	if f.mode == closed {
		return faults.New(abi.FileNotOpen, "%s is not open: `reset` or `rewrite` must come first", f.label)
	}
	return nil
}

func (f *File) unheld() error {
	if f.system.memory.Held(f.variable) {
		return faults.New(abi.ReferenceOutstanding, "%s is changed while a `var` parameter or `with` refers to its buffer variable", f.label)
	}
	return nil
}

func (f *File) flush() error {
	if f.out == nil {
		return nil
	}
	return f.failure(abi.FileWriteFail, "write", f.out.Flush())
}

// shut writes out the file and lets go of its store.
func (f *File) shut() error {
	err := f.flush()
	for _, behind := range []io.Closer{f.device, f.store} {
		if behind != nil {
			err = cmp.Or(err, f.failure(abi.FileCloseFail, "close", behind.Close()))
		}
	}
	if f.counted {
		f.counted = false
		f.system.opened.Add(-1)
	}
	f.mode, f.store, f.device, f.in, f.out, f.sender = closed, nil, nil, nil, nil, nil
	return err
}

// open gives the file a mode, at its start. A file without a name keeps its store, unless flags
// say to empty it.
func (f *File) open(m mode, flags int, routine string) error {
	if f.standard && m == f.mode && routine != "update" {
		return nil
	} else if f.standard || f.device != nil {
		return f.special(routine)
	}
	if err := errors.Join(f.unheld(), f.flush()); err != nil {
		return err
	}
	if !f.counted && f.system.opened.Load() >= maxOpen {
		return faults.New(abi.TooManyFiles, "cannot open %s: a program can have %d files open at a time", f.label, maxOpen)
	} else if err := f.openStore(flags, routine); err != nil {
		return err
	} else if !f.counted {
		f.counted = true
		f.system.opened.Add(1)
	}
	f.mode, f.in, f.out, f.position, f.updating = m, nil, nil, 0, false
	if f.undefineBuffer(); m == reading {
		f.startReading(f.store)
	} else {
		f.out, f.lines = bufio.NewWriterSize(f.store, f.bufferSize()), lines{}
	}
	return nil
}

// isScratch reports whether the contents of the file never leave the program.
func (f *File) isScratch() bool { return f.name == "" && !f.standard && f.device == nil }

func (f *File) bufferSize() int {
	if f.isScratch() {
		return bufferSize / 8
	}
	return bufferSize
}

func (f *File) startReading(from io.Reader) {
	f.in, f.loaded, f.lines = bufio.NewReaderSize(from, f.bufferSize()), false, lines{}
}

func (f *File) openStore(flags int, routine string) error {
	if f.name == "" && flags&os.O_TRUNC == 0 {
		if f.mode == closed {
			return faults.New(abi.FileNotOpen, "%s is undefined: it has no name and has never been written, so `%s` cannot open it", f.label, routine)
		}
		_, err := f.store.Seek(0, io.SeekStart)
		return f.failure(abi.FilePositionFail, "rewind", err)
	}
	if err := f.shut(); err != nil {
		return err
	}
	if f.name == "" {
		f.store = &scratch{access: f.system.access}
		return nil
	}
	if info, err := f.system.access.Stat(f.name); err == nil && info.IsDir() {
		return f.failure(abi.FileOpenFail, "open", errors.New("it is a folder"))
	}
	file, err := f.system.access.OpenFile(f.name, flags)
	if err == nil {
		if f.store = file; f.kind.Text && flags&os.O_TRUNC != 0 {
			f.system.written.Store(f.name, nil)
		}
		return nil
	}
	if f.unbound {
		err = errors.New(safefile.Reason(err).Error() + "; name a file for this program parameter after the name of the program")
	}
	return f.failure(abi.FileOpenFail, "open", err)
}

func (f *File) special(routine string) error {
	what := "the standard file " + f.label
	if !f.standard {
		what = f.label + ", which a library has opened"
	}
	return f.refusal(routine, faults.New(abi.CannotPerformSpecial, "`%s` cannot be applied to %s", routine, what))
}

// Reset opens the file for reading.
func (f *File) Reset() error { return f.open(reading, os.O_RDONLY, "reset") }

// Rewrite empties the file and opens it for writing.
func (f *File) Rewrite() error { return f.open(writing, os.O_RDWR|os.O_CREATE|os.O_TRUNC, "rewrite") }

// Update opens the file for writing over its components.
func (f *File) Update() error {
	err := f.open(writing, os.O_RDWR, "update")
	f.updating = err == nil
	return err
}

// Append opens the file for writing after its last component.
func (f *File) Append() error {
	if err := f.open(writing, os.O_RDWR, "append"); err != nil || f.standard {
		return err
	}
	if f.kind.Text {
		return f.appendLines()
	}
	end, count, err := f.find(math.MaxInt64)
	if err != nil {
		return err
	}
	if size, err := f.store.Seek(0, io.SeekEnd); err != nil || size != end {
		return errors.Join(f.shut(), f.readFailure(cmp.Or(err, io.ErrUnexpectedEOF)))
	}
	return f.Position(count + 1)
}

// Close makes the file undefined and takes its name away.
func (f *File) Close() error {
	if f.standard {
		return f.special("close")
	}
	if err := errors.Join(f.needOpen(), f.unheld()); err != nil {
		return err
	}
	err := f.shut()
	f.name, f.unbound = "", false
	f.undefineBuffer()
	return err
}

// Assign names the file. A later name replaces an earlier one, so that a program can try another
// after a name has failed to open.
func (f *File) Assign(name []byte) error {
	if f.standard {
		return f.special("assign")
	}
	if f.mode != closed {
		return faults.New(abi.FileIsOpen, "%s is open, so it cannot be given a name: `close` it first", f.label)
	}
	given, err := fileName(name)
	if err == nil {
		f.name, f.unbound = given, false
	}
	return err
}

// Buffer makes the buffer variable hold the component at the position, if the file is being read.
func (f *File) Buffer() error {
	switch {
	case f.mode != reading || f.loaded:
		return nil
	case f.kind.Text:
		return f.loadCharacter()
	}
	return f.loadComponent()
}

// Expect is Buffer, where there must be a component to read.
func (f *File) Expect() error {
	if err := f.need(reading); err != nil {
		return err
	}
	if err := f.Buffer(); err != nil || !f.atEnd {
		return err
	}
	return f.refusal("end", faults.New(abi.EndOfFile, "there is nothing more to read from %s", f.label))
}

// Get moves on to the next component.
func (f *File) Get() error {
	err := f.Expect()
	if err == nil {
		f.loaded = false
		f.position++
	}
	return err
}

// Put appends the buffer variable, which becomes undefined.
func (f *File) Put() error {
	if err := f.need(writing); err != nil {
		return err
	}
	if f.kind.Inner == nil && f.system.memory.Undefined(f.variable+abi.FileBuffer, uint64(f.kind.Size)) {
		return faults.New(abi.UndefinedValue, "the buffer variable of %s is undefined, so there is nothing to put", f.label)
	}
	defer f.undefineBuffer()
	if f.kind.Text {
		return f.write(f.buffer())
	}
	return f.putComponent()
}

// EOF reports whether no component lies at or after the position.
func (f *File) EOF() (bool, error) {
	if f.mode == reading {
		err := f.Buffer()
		return f.atEnd, err
	}
	if f.mode == writing && f.updating {
		count, err := f.Length()
		return f.position >= count, err
	}
	return true, f.needOpen()
}
