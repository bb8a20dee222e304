package fingerprint

import (
	"strings"
	"testing"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// identify returns the identity of a finding at the ‸ in text.
func identify(text string) Identity {
	before, after, _ := strings.Cut(text, "‸")
	start := driver.Point{Offset: len(before), Line: 1 + strings.Count(before, "\n"), Column: len(before) - strings.LastIndex(before, "\n")}
	return Parse([]byte(before + after)).site(&driver.Finding{Check: "c", Location: driver.Location{Start: start}}).Identity
}

// Code hosts have stored these. If one has to change, so does Version.
func TestVersion1(t *testing.T) {
	for text, want := range map[string][2]string{
		"func F() {\n\t‸n, err := f(a[0], `x`) // why\n}":          {"F", "n , err := f ( a [ 0 ] , `x` )"},
		"func F() {\r\n  n,‸err:=f(a[0],/* why */`x`);\r\n}":       {"F", "n , err := f ( a [ 0 ] , `x` )"},
		"func F() {\n\t‸s = `a\r\nb` + c\n}":                       {"F", "s = `a\nb`"},
		"func (t *T[E]) M() {\n\tgo func() {\n\t\t‸n++\n\t}()\n}":  {"T.M", "n ++"},
		"func F(‸n int) {\n}":                                      {"F", "func ( n int ) {"},
		"var (\n\ta = 1\n\tb, c = 2, func() {\n\t\t‸n = 1\n\t}\n)": {"b", "n = 1"},
		"func F() {\n\tn = 1 ‸//flowvet:ignore  c\twhy \n}":        {"F", "//flowvet:ignore c why"},
		"‸//flowvet:ignore\nfunc F() {}":                           {"", "//flowvet:ignore"},
		"//line other.y:40\nfunc F() {\n\t‸n = 1\n}":               {"F", "n = 1"},
	} {
		if got, want := identify("package p\n"+text), (Identity{"c", "p", want[0], want[1]}); got != want {
			t.Errorf("%q has the identity %q, want %q", text, got, want)
		}
	}
	id := Identity{"deadstore", "shop", "Cart.Total", "n = a"}
	for earlier, want := range []string{"873c37ffedbca701e607b1e242dc07dd", "39087ce27d982f2c87217e5619eab050"} {
		if got := id.Sum(earlier); got != want || Version != "v1" {
			t.Errorf("after %d of its like, the fingerprint %s is %s, want %s", earlier, Version, got, want)
		}
	}
}

func TestTextThatIsNotGo(t *testing.T) {
	for _, text := range []string{"‸", "\x00‸\xff", "package p\nfunc (‸", "package p\nvar‸", "package p\nfunc () F() {‸"} {
		if got := identify(text); got.Check != "c" {
			t.Errorf("%q has the identity %q", text, got)
		}
	}
}
