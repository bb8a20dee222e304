package stores

import (
	"runtime"

	"checks/lib"
)

func lostError() (n int, err error) {
	n, err = lib.Load() // want `the error assigned to err is never read: line 11 overwrites it`
	m, err := lib.Load()
	return n + m, err
}

func bothArms() int {
	n := lib.Number() // want `the value assigned to n is never read: lines 18 and 20 overwrite it`
	if lib.Pick() {
		n = 1
	} else {
		n = 2
	}
	return n
}

func forms(items []int, feed chan int) {
	var a = 7 // want `assigned to a is never read`
	a = lib.Number()
	lib.Use(a)
	a += 2 // want `assigned to a is never read`
	select {
	case a = <-feed: // want `assigned to a is never read`
	default:
	}
	for _, a = range items { // want `assigned to a is never read`
	}
	a = 0
	lib.Use(a)
	a++ // want `assigned to a is never read: nothing after it uses a`
}

func retryDropped() {
	err := lib.Try()
	if err != nil {
		lib.Use(err.Error())
		err = lib.Try() // want `the error assigned to err`
	}
}

func argument(limit int) int { // want `the argument limit is never read`
	limit = lib.Number()
	return limit
}

func unusedArgument(limit int) {}

func clearsOwnPointer(n *lib.Node) {
	lib.Use(n)
	n = nil // want `the caller does not see the change`
}

func beforeExit() {
	code := lib.Number()
	if lib.Pick() {
		code = 2 // want `assigned to code`
		lib.Quit()
	}
	lib.Use(code)
}

func generic[T any](a, b T) T {
	v := a // want `assigned to v`
	v = b
	return v
}

var literal = func() int {
	n := 1 // want `assigned to n`
	n = 2
	return n
}

func carriedRoundLoop() {
	wait := 1
	for lib.Pick() {
		lib.Use(wait)
		wait *= 2
	}
}

func carriedByGoto() {
	n := 1
again:
	lib.Use(n)
	n = lib.Number()
	goto again
}

func blankInTuple(lo, hi int) int {
	if lo > hi {
		_, hi = hi, lo
	}
	return hi
}

func zeroDeclarations() (string, *lib.Node, lib.Node) {
	name, node, value := "", (*lib.Node)(nil), lib.Node{}
	name, node, value = "a", new(lib.Node), lib.Node{Value: 1}
	return name, node, value
}

func givenUp() {
	node := new(lib.Node)
	lib.Use(node)
	node = nil
}

func readOnOneTarget() string {
	suffix := ".exe"
	if runtime.GOOS == "windows" {
		return suffix
	}
	return ""
}

func unfinished() { panic("not yet") }

func readAfterStub() int {
	start := lib.Number()
	unfinished()
	return start
}

func onlyMeasured() int {
	table := [3]int{1, 2, 3}
	return len(table)
}

func typeSwitch(x any) {
	switch v := x.(type) {
	case int:
		lib.Use(v)
	case string:
	}
}
