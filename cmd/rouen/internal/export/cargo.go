// Package export makes programs that run where Rouen is not installed, and loads them there.
//
// An exported program is a copy of `rouen` with the compiled program, its cargo, added to the end. A
// stamp within the copy says where that is. What needs more than that one file is a folder.
//
// This is version 1 of the format. Only the release that wrote a cargo ever decodes it, so the
// version is for what a later release does read: the stamp, and the list of a folder's contents.
package export

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"

	"rouen/compiler/abi"
)

const version = 1

// Cargo is what an exported program carries.
type Cargo struct {
	// Program names its sources from the project's folder, with slashes.
	Program   *abi.Program
	Arguments []string // for a run that is given none
	Data      []string // the files and folders that lie directly beside the executable
	Notices   string   // the licences of the runtime
}

const markSize = 24

// A stamp finds a cargo and vouches for it. It is stored in little-endian order.
type stamp struct {
	Mark           [markSize]byte
	Version        uint64 // 0 if there is no cargo
	Offset, Length uint64
	Sum            [sha256.Size]byte
}

// own is the stamp of this executable, which is filled in within each copy. So `rouen` learns without
// a system call that it carries nothing, and a copy that has lost its end still knows what it is.
// The mark must be spelt nowhere else, since it is what the stamp is found by.
var own = [markSize + 3*8 + sha256.Size]byte{
	0xff, 'R', 'o', 'u', 'e', 'n', ' ', 'e', 'x', 'p', 'o', 'r', 't', ' ', 's', 't', 'a', 'm', 'p', 0x00, 0xc7, 0x1e, 0x16, 0x42,
}

func decodeStamp(data []byte) (s stamp) {
	_, _ = binary.Decode(data, binary.LittleEndian, &s) // too few bytes leave it empty
	return s
}

// sealed is set where an executable may not be changed at all: macOS kills one that no longer
// matches its signature. The cargo is then a file of its own, which starts with the stamp.
var sealed = runtime.GOOS == "darwin"

// The names that an exported folder keeps for itself.
const (
	// RuntimeFolder holds the commands for windows, widgets and sound.
	RuntimeFolder = "rouen-runtime"
	looseCargo    = RuntimeFolder + "/program"
	contentsFile  = RuntimeFolder + "/contents.json"
	noticesFile   = "NOTICES.txt" // which also lies beside `rouen`
)

// pack returns the executable for a cargo, and for a sealed one the cargo's own file.
func pack(executable []byte, cargo Cargo) (packed, loose []byte, err error) {
	var encoded bytes.Buffer
	if err := gob.NewEncoder(&encoded).Encode(cargo); err != nil {
		return nil, nil, err
	}
	mark := own[:markSize]
	s := stamp{[markSize]byte(mark), version, uint64(len(own)), uint64(encoded.Len()), sha256.Sum256(encoded.Bytes())}
	if sealed {
		loose, err = binary.Append(nil, binary.LittleEndian, s)
		return executable, append(loose, encoded.Bytes()...), err
	}
	executable = unsigned(executable)
	at := bytes.Index(executable, mark)
	if at < 0 || at != bytes.LastIndex(executable, mark) {
		return nil, nil, errors.New("this copy of rouen has been packed or changed, and has no place for a program")
	}
	s.Offset = uint64(len(executable))
	_, err = binary.Encode(executable[at:], binary.LittleEndian, s)
	return append(executable, encoded.Bytes()...), nil, err
}

// isPacked reports whether a file is an exported program, of any version and however damaged its cargo.
func isPacked(path string) bool {
	const largest = 512 << 20
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > largest {
		return false
	}
	data, _ := os.ReadFile(path) // what cannot be read is not known to be ours
	at := bytes.Index(data, own[:markSize])
	return at >= 0 && decodeStamp(data[at:]).Version != 0
}

// Self returns the path of the running executable, past any links.
func Self() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(path)
}

// Present reports whether the running executable is an exported program.
func Present() bool {
	if !sealed {
		return own[markSize] != 0
	}
	self, err := Self()
	if err == nil {
		_, err = os.Stat(filepath.Join(filepath.Dir(self), RuntimeFolder))
	}
	return err == nil
}

// ErrDamaged is the error for a cargo that is not as it was written.
var ErrDamaged = errors.New("it is damaged or incomplete; copy it again, or have it exported again")

// Load returns the cargo of the running executable, whose path is self.
func Load(self string) (Cargo, error) { return load(self, decodeStamp(own[:])) }

func load(path string, s stamp) (cargo Cargo, err error) {
	if sealed {
		path = filepath.Join(filepath.Dir(path), looseCargo)
	}
	file, err := os.Open(path)
	if errors.Is(err, os.ErrNotExist) {
		return cargo, ErrDamaged
	} else if err != nil {
		return cargo, err
	}
	defer func() { _ = file.Close() }() // it was only read
	if sealed && binary.Read(file, binary.LittleEndian, &s) != nil {
		return cargo, ErrDamaged
	}
	info, err := file.Stat()
	if err != nil {
		return cargo, err
	} else if size := uint64(info.Size()); s.Version != version || s.Offset > size || s.Length > size-s.Offset {
		return cargo, ErrDamaged
	}
	encoded := make([]byte, s.Length)
	if _, err := file.ReadAt(encoded, int64(s.Offset)); err != nil && !errors.Is(err, io.EOF) {
		return cargo, err
	}
	if sha256.Sum256(encoded) != s.Sum || gob.NewDecoder(bytes.NewReader(encoded)).Decode(&cargo) != nil {
		return Cargo{}, ErrDamaged
	}
	return cargo, nil
}
