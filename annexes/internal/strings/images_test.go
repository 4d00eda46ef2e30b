package strings

import (
	"errors"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"rouen/runtime/bind"
)

// Whatever the format, the result is as long as it is, and shows the number or raises an exception.
func TestRandomImagesShowTheirNumber(t *testing.T) {
	const characters = "999000" + imageChars
	random, shown := rand.New(rand.NewPCG(1, 2)), 0
	for range 50000 {
		format := make([]byte, random.IntN(10))
		for i := range format {
			format[i] = characters[random.IntN(len(characters))]
		}
		x := math.Round(random.NormFloat64() * math.Pow10(random.IntN(4)))
		text, err := new(library).Realimage(x, string(format))
		if exception := (*bind.Exception)(nil); errors.As(err, &exception) {
			continue
		}
		m, _ := findImage(string(format), true)
		if len(text) != len(format) || text[:m.start] != m.format[:m.start] || text[m.end:] != m.format[m.end:] {
			t.Fatalf("%v in %q gives %q, %v", x, format, text, err)
		}
		digits := strings.Map(func(c rune) rune {
			if c == '.' || '0' <= c && c <= '9' {
				return c
			}
			return -1
		}, text[m.start:m.end])
		if size, err := strconv.ParseFloat("0"+digits, 64); err != nil || size != math.Abs(x) || strings.Contains(text[m.start:m.end], "-") != (x < 0) {
			t.Fatalf("%v in %q gives %q", x, format, text)
		}
		shown++
	}
	if shown < 10000 {
		t.Errorf("only %d formats took their number", shown)
	}
}
