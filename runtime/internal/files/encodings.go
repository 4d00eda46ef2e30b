package files

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"rouen/compiler/abi"
)

// codePages are in the order of abi.InputEncodings.
var codePages = [len(abi.InputEncodings)]*charmap.Charmap{
	nil, charmap.Windows1250, charmap.Windows1251, charmap.Windows1252, charmap.Windows1253, charmap.Windows1254, charmap.Windows1257,
}

// mender passes UTF-8 on, and takes any other byte as a character of a code page. So a program
// can read the files of an old editor, and also those that it has written itself.
type mender struct {
	transform.NopResetter
	page *charmap.Charmap
}

func (m mender) Transform(to, from []byte, atEnd bool) (written, taken int, _ error) {
	for taken < len(from) {
		if !atEnd && !utf8.FullRune(from[taken:]) {
			return written, taken, transform.ErrShortSrc
		} else if len(to)-written < utf8.UTFMax {
			return written, taken, transform.ErrShortDst
		}
		r, size := utf8.DecodeRune(from[taken:])
		if r == utf8.RuneError && size == 1 {
			r = m.page.DecodeByte(from[taken])
		}
		written, taken = written+utf8.EncodeRune(to[written:], r), taken+size
	}
	return written, taken, nil
}

// startDecoding looks at the start of a text from outside the program, whose first byte is known,
// and sees to it that the rest is read as UTF-8.
func (f *File) startDecoding(first byte) {
	var decoder transform.Transformer
	mark := map[byte]string{0xef: "\xef\xbb\xbf", 0xff: "\xff\xfe", 0xfe: "\xfe\xff"}[first]
	switch start, _ := f.in.Peek(len(mark)); {
	case mark != "" && string(start) == mark && first == 0xef:
		_, _ = f.in.Discard(len(mark)) // it is in the buffer
	case mark != "" && string(start) == mark:
		decoder = unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder()
	case f.system.codePage != nil && f.device == nil:
		decoder = mender{page: f.system.codePage}
	}
	if decoder != nil {
		f.in = bufio.NewReader(transform.NewReader(f.in, decoder))
	}
}

// seekTextEnd moves to where the text of a file ends, which is before a final Ctrl-Z, and has what is
// written there encoded as the text is. It reports whether the last line is unfinished.
func (f *File) seekTextEnd() (midLine bool, err error) {
	mark := make([]byte, 3)
	n, _ := io.ReadFull(f.store, mark) // a file may be shorter, and any other error comes again
	size, err := f.store.Seek(0, io.SeekEnd)
	if err != nil {
		return false, err
	}
	start, unit := int64(0), func(c byte) []byte { return []byte{c} }
	encode := func(order unicode.Endianness) {
		f.out.Reset(transform.NewWriter(f.store, unicode.UTF16(order, unicode.IgnoreBOM).NewEncoder()))
	}
	switch head := string(mark[:n]); {
	case f.isScratch():
	case head == "\xef\xbb\xbf":
		start = 3
	case size%2 == 0 && n >= 2 && head[:2] == "\xff\xfe":
		start, unit = 2, func(c byte) []byte { return []byte{c, 0} }
		encode(unicode.LittleEndian)
	case size%2 == 0 && n >= 2 && head[:2] == "\xfe\xff":
		start, unit = 2, func(c byte) []byte { return []byte{0, c} }
		encode(unicode.BigEndian)
	}
	tail := make([]byte, min(size-start, 4))
	if _, err = f.store.Seek(-int64(len(tail)), io.SeekEnd); err == nil {
		_, err = io.ReadFull(f.store, tail)
	}
	if before, marked := bytes.CutSuffix(tail, unit(controlZ)); err == nil && marked && !f.isScratch() {
		_, err = f.store.Seek(int64(len(before)-len(tail)), io.SeekEnd)
		tail = before
	}
	return len(tail) > 0 && !bytes.HasSuffix(tail, unit('\n')) && !bytes.HasSuffix(tail, unit('\r')), err
}
