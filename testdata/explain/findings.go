// Package demo has a finding of each kind. A line that ends in "// want CHECK" has one.
package demo

import "strings"

type user struct {
	name string
	age  int
}

func load(string) (int, error) { return 0, nil }

func overwritten(name string, retry bool) (int, error) {
	n, err := load(name) // want deadstore
	if retry {
		n, err = load(name + "~")
		return n, err
	}
	if n < 0 {
		panic("negative")
	}
	return n, nil
}

func argument(limit int) int { // want deadstore
	limit = 10
	return limit
}

func counter(words []string) {
	n := 0
	for range words {
		n++ // want deadstore
	}
}

func copied(users []user) {
	for _, u := range users {
		u.age++ // want deadstore
	}
}

func scoped(a int) int {
	if a > 0 {
		b := a * 2
		println(b)
		b = 3 // want deadstore
	}
	if a > 9 {
		return 9
	}
	return a
}

func pick(set, verbose bool, x int) int {
	var p *int
	if !set {
		println("unset")
	} else {
		p = &x
	}
	if verbose {
		println("picking")
	}
	return *p // want uninit
}

func byKind(kind int, a, b *user) string {
	var u *user
	switch kind {
	case 1:
		u = a
	case 2, 3:
		u = b
	}
	return u.name // want uninit
}

func byType(v any, a *user) string {
	var u *user
	switch v.(type) {
	case int, uint:
		u = a
	case string:
	default:
		u = a
	}
	return u.name // want uninit
}

func shadowed(name string) int {
	var n int
	if name != "" {
		n, err := load(name)
		println(n, err)
	}
	return n // want uninit
}

func guarded(ready bool, x int) int {
	var n int
	if ready {
		n = x
	}
	if ready {
		return n // want uninit
	}
	return 0
}

func correlated(a, b bool, x int) int {
	var n int
	ok := false
	if a {
		ok = true
		if b {
			n = x
		}
	}
	if ok {
		return n // want uninit
	}
	return 0
}

func repeated(s string, short bool) (string, string) {
	var key string
	if short {
		key = strings.ToLower(s)
	} else {
		println("long")
		key = strings.ToLower(s)
	}
	return key, strings.ToLower(s) // want redundant
}

func neverSet(words []string) bool {
	found := false
	for _, w := range words {
		println(w)
	}
	if !found { // want constcond
		return false
	}
	found = len(words) > 1
	return found
}

func testedTwice(name string) error {
	_, err := load(name)
	if err != nil {
		return err
	}
	println(name)
	if err != nil { // want constcond
		return err
	}
	return nil
}

func invariant(words []string, query string) (n int) {
	for _, w := range words {
		if w == strings.ToLower(query) { // want loopinvariant
			n++
		}
	}
	return n
}

func stuck(n int) {
	for i, j := 0, 0; i < n; j++ { // want loopinvariant
		println(j)
	}
}

func hoistable(a, b int, up bool) int {
	if up { // want hoist
		println("up")
		return a * b
	}
	return -(a * b)
}

func reset(words []string) {
	for range words {
		tries := 0
		tries++
		if tries > 3 { // want constcond
			return
		}
	}
}

func excluded(n int) string {
	if n == 0 {
		return "none"
	}
	switch n {
	case 1:
		return "one"
	case 0: // want constcond
		return "zero"
	}
	return "many"
}

func mirrored(a, b int) int {
	if a < b {
		return -1
	} else if b > a { // want constcond
		return 1
	}
	return 0
}

func wide(kind int, name string) int {
	n, _ := load(name) // want deadstore
	switch kind {
	case 1:
		n = 10
	case 2:
		n = 20
	case 3:
		n = 30
	case 4:
		n = 40
	case 5:
		n = 50
	case 6:
		n = 60
	case 7:
		n = 70
	default:
		n = 80
	}
	return n
}

func neverStarted(words []string) (n int) {
	for range words {
		if n > 0 { // want constcond
			n++
		}
	}
	return n
}

var inVariable = func(a int) func() int {
	return func() int {
		b := a // want deadstore
		b = 2
		return b
	}
}
