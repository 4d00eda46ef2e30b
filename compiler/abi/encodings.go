package abi

import "golang.org/x/text/encoding/charmap"

// InputEncoding says what a text means that is not UTF-8 and has no byte-order mark.
type InputEncoding uint8

// The encodings that are not code pages.
const (
	// UTF8 says nothing of such a text, so there is a warning where that matters.
	UTF8 InputEncoding = iota
	// Bytes is for a program that reads what is not letters at all.
	Bytes
)

// InputEncodings has the name of each.
var InputEncodings = [...]string{
	"utf-8", "bytes", "windows-1250", "windows-1251", "windows-1252", "windows-1253", "windows-1254", "windows-1257",
	"cp437", "cp850", "cp852", "cp866",
}

var codePages = [len(InputEncodings)]*charmap.Charmap{
	nil, nil, charmap.Windows1250, charmap.Windows1251, charmap.Windows1252, charmap.Windows1253, charmap.Windows1254, charmap.Windows1257,
	charmap.CodePage437, charmap.CodePage850, charmap.CodePage852, charmap.CodePage866,
}

// CodePage returns the characters of e, or nil if it is no code page.
func (e InputEncoding) CodePage() *charmap.Charmap { return codePages[e] }
