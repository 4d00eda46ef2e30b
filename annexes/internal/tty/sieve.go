package tty

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/gdamore/tcell/v2"
)

// speakUTF8 makes a program's text UTF-8 whatever the locale says, here as in its ordinary output.
// tcell's own fallback would not do for input: it cuts that after every eight bytes, even within a character.
func speakUTF8() {
	for _, variable := range []string{"LC_ALL", "LC_CTYPE", "LANG"} {
		locale, _, _ := strings.Cut(os.Getenv(variable), "@")
		_, charset, _ := strings.Cut(locale, ".")
		tcell.RegisterEncoding(charset, tcell.GetEncoding("UTF-8"))
	}
	tcell.RegisterEncoding("US-ASCII", tcell.GetEncoding("UTF-8"))
}

// sieve keeps from tcell the input after which it would report no more keys, not even Ctrl-C.
type sieve struct {
	partial []byte // the start of a character
	escaped bool   // the last byte was an escape
	passed  bytes.Buffer
}

func (s *sieve) add(input []byte) {
	for s.partial = append(s.partial, input...); utf8.FullRune(s.partial); {
		r, size := utf8.DecodeRune(s.partial)
		switch {
		case r == utf8.RuneError && size == 1:
			// tcell would try to decode it for ever. It most likely comes from a terminal set to Latin-1.
			s.passed.WriteRune(rune(s.partial[0]))
		case s.escaped && strings.ContainsRune("]X^_", r):
			// This is Alt with a key, but tcell would wait for the end of a control string, for which nobody has asked.
			fmt.Fprintf(&s.passed, "\x1b[%du", r)
		default:
			s.passed.WriteRune(r)
		}
		s.partial, s.escaped = s.partial[size:], r == '\x1b'
	}
}
