package files

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// big.Rat rounds its exact value with ties away from zero, which is the rule.
func TestFixedFormIsCorrectlyRounded(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20000 {
		x, digits := math.Ldexp(float64(random.Int64N(1<<random.IntN(53))), random.IntN(24)-16), random.IntN(12)
		want := new(big.Rat).SetFloat64(x).FloatString(digits)
		if strings.Trim(want, "0.") != "" && random.IntN(2) == 0 {
			x, want = -x, "-"+want
		}
		if got := string(appendFixed(nil, x, digits)); got != want {
			t.Fatalf("%v:1:%d is %s, want %s", x, digits, got, want)
		}
	}
}

func TestFloatingFormReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 20000 {
		x := math.Float64frombits(random.Uint64())
		text := strings.TrimSpace(string(appendFloating(nil, x, 24)))
		if back, err := strconv.ParseFloat(text, 64); isFinite(x) && (err != nil || back != x) {
			t.Fatalf("%v is written %s", x, text)
		}
	}
}

func TestFloatingForm(t *testing.T) {
	for _, c := range []struct {
		x     float64
		width int
		want  string
	}{
		{1.2, 22, " 1.200000000000000e+00"},
		{0, 1, " 0.0e+00"},
		{-1.25, 8, "-1.3e+00"},
		{125, 8, " 1.3e+02"},
		{995, 8, " 1.0e+03"},
		{0.15, 8, " 1.5e-01"},
		{1.45, 8, " 1.4e+00"}, // a little below the tie
		{1e-300, 9, " 1.00e-300"},
	} {
		if got := string(appendFloating(nil, c.x, c.width)); got != c.want {
			t.Errorf("%v:%d is %q, want %q", c.x, c.width, got, c.want)
		}
	}
}
