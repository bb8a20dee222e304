package strict

import "strings"

func spelledOut(c byte) bool {
	return 0 <= c && c < 10 // want `0 <= c is always true: c has type byte, and so is never negative`
}

func defensive(line string, flags int) {
	if parts := strings.Split(line, ","); len(parts) == 0 { // want `len\(parts\) == 0 is always false: len\(parts\) is at least 1 on every path, from line 10`
		return
	}
	if flags&3 > 3 { // want `flags & 3 > 3 is always false: flags & 3 is 0 to 3`
		panic("impossible")
	}
}
