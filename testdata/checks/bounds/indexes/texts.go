package indexes

import (
	"regexp"
	"strings"
)

func betweenTwoSearches(s string) string {
	open, shut := strings.Index(s, "("), strings.LastIndexByte(s, ')')
	if open < 0 || open > shut {
		return ""
	}
	return s[open+1 : shut]
}

var pair = regexp.MustCompile(`(\w+)=(\w+)`)

func groupsOfAPattern(s string) (values []string) {
	if m := pair.FindStringSubmatch(s); len(m) > 1 {
		values = append(values, m[2])
	}
	for _, m := range pair.FindAllStringSubmatch(s, -1) {
		if len(m) > 1 {
			values = append(values, m[2])
		}
	}
	return values
}

func matchAny(s string) []string { return pair.FindStringSubmatch(s) }

func groupsOfEitherPattern(s, other string) string {
	m := matchAny(s)
	if m == nil {
		m = pair.FindStringSubmatch(other)
	}
	if len(m) < 2 {
		return ""
	}
	return m[2]
}

func fieldsOfAText(s string) string {
	if fields := pair.FindAllString(s, -1); len(fields) > 1 {
		return fields[2] // want `fields\[2\] is out of range when len\(fields\) is 2`
	}
	return ""
}

func needlessTest(path string) (string, byte) {
	rest := path
	if len(path) > 0 && path[0] == '/' {
		rest = path[1:]
	}
	return rest, path[len(path)-1]
}

func usedBeforeItsTwin(stack []int, more bool) {
	println(stack[len(stack)-1])
	if len(stack) > 0 {
		println(stack[len(stack)-1])
	}
	if more {
		println(stack[len(stack)-1])
	}
}

func meantToPanic() int { return []int{}[0] }

func emptyOnlyAfterAFailure(run func() ([]int, error)) int {
	sets, err := run()
	if len(sets) > 0 {
		defer println(sets[0])
	}
	if err != nil {
		return 0
	}
	return sets[0]
}
