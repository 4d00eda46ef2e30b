package fileuri

import "testing"

func TestPaths(t *testing.T) {
	for _, c := range []struct{ uri, unix, windows string }{
		{"file:///my%20w%C3%B6rk/c%23/a+b.pas", "/my wörk/c#/a+b.pas", "/my wörk/c#/a+b.pas"},
		{"FILE://LocalHost/wörk/p.pas?a#b", "/wörk/p.pas", "/wörk/p.pas"},
		{"file:/100%/p.pas", "/100%/p.pas", "/100%/p.pas"},
		{"file:///c%3A/p.pas", "/c:/p.pas", "C:/p.pas"},
		{"file:///C:/p.pas", "/C:/p.pas", "C:/p.pas"},
		{"file://wsl%24/Debian/p.pas", "", "//wsl$/Debian/p.pas"},
		{"file:////lab/share/p.pas", "//lab/share/p.pas", "//lab/share/p.pas"},
		{"untitled:/p.pas", "", ""},
		{"file://", "", ""},
	} {
		if unix, windows := slashed(c.uri, false), slashed(c.uri, true); unix != c.unix || windows != c.windows {
			t.Errorf("%s is %q, and on Windows %q; want %q and %q", c.uri, unix, windows, c.unix, c.windows)
		}
	}
}

func TestURIs(t *testing.T) {
	for path, want := range map[string]string{
		"/my wörk/c#/100%?.pas": "file:///my%20w%C3%B6rk/c%23/100%25%3F.pas",
		"C:/p.pas":              "file:///C:/p.pas",
		"//wsl$/Debian/p.pas":   "file://wsl$/Debian/p.pas",
	} {
		if got := Of(path); got != want || slashed(got, true) != path {
			t.Errorf("%s is %s, and then %s; want %s", path, got, slashed(got, true), want)
		}
	}
}
