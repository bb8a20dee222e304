package rules

import (
	"regexp"
	"strings"
)


func neverNegative(s []int) {
	if len(s) >= 0 {
		use(s[0]) // held by bounds/never-negative
	}
}

func grows(b []byte, n int) []byte {
	if len(b) < n {
		b = b[:n] // held by bounds/capacity
	}
	return b
}

func between(s string) {
	i, j := strings.Index(s, "("), strings.Index(s, ")")
	if i >= 0 && i <= j {
		use(s[i+1 : j]) // held by bounds/two-searches
	}
}

func afterLoop(s []int, i int) {
	for ; i <= len(s); i++ {
		if i == len(s) {
			return
		}
		if s[i] == 0 {
			break
		}
	}
	use(s[i]) // held by bounds/loop-ends-before
}

func pairs(s []int) {
	for i := 0; i < len(s); i += 2 {
		use(s[i+1]) // held by bounds/unfollowed-test
	}
}

func boundsCheck(s []int) {
	if len(s) == 0 {
		_ = s[0] // held by bounds/meant-to-panic
	}
}

func groups(re *regexp.Regexp, s string) {
	if m := re.FindStringSubmatch(s); len(m) > 1 {
		use(m[2]) // held by bounds/fixed-data
	}
}

func needlessLength(s []int) {
	if len(s) > 0 {
		use(s)
	}
	use(s[0]) // held by bounds/needless-test
}

func leavesAtTimes(s []int, strict bool) {
	if len(s) == 0 {
		if strict {
			return
		}
		use("empty")
	}
	use(s[0]) // held by bounds/leaves-at-times
}

func second(s []int) {
	if len(s) > 0 {
		use(s[1]) // held by bounds/not-empty
	}
}

func beforeColon(s string) {
	i := strings.Index(s, ":")
	if i < 0 {
		return
	}
	use(s[i-1]) // held by bounds/after-search
}

func peeks(s string, i int) {
	if i < len(s) && s[i] == '%' {
		use(s[i+1]) // held by bounds/look-ahead
	}
}

func lookedInto(s string) {
	if strings.HasPrefix(s, "key=") {
		use(strings.Split(s, "=")[1]) // held by bounds/own-text
	}
}

func untestedParts(s string) string {
	return strings.Split(s, "=")[1] // held by bounds/untested-parts
}
