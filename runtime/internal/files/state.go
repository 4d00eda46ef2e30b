package files

import "rouen/compiler/abi"

// State says what the file is open for, and whether its buffer variable is current.
func (f *File) State() abi.FileState {
	switch {
	case f.mode == closed:
		return abi.FileClosed
	case f.mode == writing:
		return abi.FileWriting
	case !f.loaded:
		return abi.FileUnread
	case f.atEnd:
		return abi.FileAtEnd
	}
	return abi.FileReading
}
