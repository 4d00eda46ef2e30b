package cases

import "testing"

func TestCompare(t *testing.T) {
	spaces, near := Rules{IgnoreSpace: true}, Rules{Tolerance: 0.01}
	for _, c := range []struct {
		rules                     Rules
		expected, actual, summary string
	}{
		{Rules{}, "a\nb", "a\nb\n", ""},
		{Rules{}, "a\n", "", "there is no output"},
		{Rules{}, "a\nb\n", "a\n", "the output ends too soon, after line 1"},
		{Rules{}, "a\n", "a\n\n", "the output should end before line 2"},
		{Rules{}, "é 1.0", "é 1.00", "line 1 differs at column 3"},
		{spaces, "x=5-3", " x =  5 - 3\n\n", ""},
		{spaces, "12", "1 2", "line 1 differs at column 1"},
		{spaces, "a b", "ab", "line 1 differs at column 1"},
		{near, "0.3, 25. -0.0", "0.31, 2.5e+01. 0", ""},
		{near, "1000", "1010", ""},
		{near, "1000", "1011", "line 1 differs at column 1"},
		{near, "1", "-1", "line 1 differs at column 1"},
		{near, "1", "NaN", "line 1 differs at column 1"},
	} {
		summary := ""
		if d := c.rules.compare(c.expected, c.actual); d != nil {
			summary = d.Summary()
		}
		if summary != c.summary {
			t.Errorf("%+v, %q and %q: got %q, want %q", c.rules, c.expected, c.actual, summary, c.summary)
		}
	}
}
