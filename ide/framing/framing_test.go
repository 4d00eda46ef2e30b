package framing

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"testing"
)

// blanks is a stream that has no end.
type blanks struct{}

func (blanks) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat(" ", min(len(p), 4096))), nil
}

func TestLimits(t *testing.T) {
	message := func(length int64) io.Reader {
		return io.MultiReader(strings.NewReader(fmt.Sprintf("Content-Length: %d\r\n\r\n", length)), io.LimitReader(blanks{}, length))
	}
	in := bufio.NewReader(io.MultiReader(message(maxMessage), message(maxMessage+1), message(2), blanks{}))
	for _, want := range []string{"67108864 <nil>", "0 a message can have at most 64 MB", "2 <nil>", "0 a line of a message's header is too long"} {
		if content, err := Read(in); fmt.Sprint(len(content), " ", err) != want {
			t.Errorf("got %d %v, want %s", len(content), err, want)
		}
	}
}
