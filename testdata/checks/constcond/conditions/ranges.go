package conditions

import "errors"

var errRange = errors.New("out of range")

type request struct {
	method string
	code   int
}

func neverOutside(n int, r *request, text string) bool {
	if n < 0 && n > 10 { // want `n > 10 is always false: n is at most -1 whenever it is evaluated; && and \|\| may be mixed up`
		return false
	}
	if r.code < 100 && r.code > 999 { // want `r.code > 999 is always false: r.code is at most 99`
		return false
	}
	if len(text) < 1 && len(text) > 70 { // want `len\(text\) > 70 is always false: len\(text\) is 0`
		return false
	}
	return n >= 1 || n <= 5 // want `n <= 5 is always true: n is at most 0`
}

func neverBetween(i, n int) bool {
	return i < n && i > n // want `i > n is always false: it follows from line 26`
}

func alwaysOneOf(r *request, c byte) (bool, bool) {
	return r.method != "GET" || r.method != "HEAD", // want `r.method != "HEAD" is always true`
		c != ' ' || c != '\t' && c != '\n' // want `c != '\\t' is always true`
}

func belowZero(balance, amount uint64, words []string, level uint8) error {
	if left := balance - amount; left < 0 { // want `left < 0 is always false: left has type uint64, and so is never negative`
		return errRange
	}
	if n := len(words); n < 0 { // want `n < 0 is always false: a length is never negative`
		return errRange
	}
	if level+16 > 255 { // want `level \+ 16 > 255 is always false: level \+ 16 has type uint8, and so is 0 to 255`
		return errRange
	}
	for k := uint(len(words)); k >= 0; k-- { // want `k >= 0 is always true`
		println(k)
	}
	return nil
}

func excluded(size int) string {
	switch {
	case size > 10:
		return "large"
	case size > 100: // want `size > 100 is always false: size is at most 10 after the test on line 52`
		return "huge"
	}
	return "small"
}

// The default level is silent on these. See the strict fixtures.

const lowest = 0

func widths(x uint16) {
	if x <= 1<<8-1 {
		println(8)
	}
	if x <= 1<<16-1 {
		println(16)
	}
}

func spelledOut(c byte, kind uint, n int) bool {
	if kind < lowest {
		return false
	}
	if len(errRange.Error()) < 0 {
		panic("impossible")
	}
	switch {
	case n < 10:
		return 0 <= c && c < 10
	case n > 9:
		return c < 128 || c > 127 && kind > 1
	}
	return false
}
