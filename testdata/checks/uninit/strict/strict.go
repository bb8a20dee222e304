package strict

import "checks/lib"

func maybe() int {
	var n int
	if lib.Pick() {
		n = 1
	}
	return n // want `n may be read before any assignment`
}

func certain() {
	var n int
	n++ // want `n is read before any assignment`
	lib.Use(n)
}

func bothArms() int {
	var n int
	if lib.Pick() {
		n = 1
	} else {
		n = 2
	}
	return n
}

func results() (n int, err error) {
	return // want `n and err are read before any assignment`
}

func fields() {
	var node lib.Node
	node.Value = 1
	lib.Use(node.Value, node)
	lib.Use(node.Next) // want `node.Next is read`
}

func harmOnce() int {
	var p *int
	return *p // want `p is always nil`
}

func openOrder() (int, bool) {
	var n int
	return n, filled(&n)
}

func filled(p *int) bool {
	*p = 1
	return true
}

func rangeOperands() {
	var skipped, passed int
	for range [1]int{skipped} {
	}
	for range [1]int{max(passed, 1)} { // want `passed is read`
	}
}
