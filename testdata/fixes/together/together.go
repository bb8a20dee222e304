// Package together has fixes that could spoil one another.
package together

import (
	"math"
	"regexp"
)

func use(...any)
func one() int

func chainOfStores(a int) {
	x := 1
	x = 2
	x = a
	use(x)
}

func twoDeclarations() {
	x := 1
	y := 2
	x, y = one(), one()
	use(x, y)
}

func write() (int, error)

func declarationMovesToClutter() {
	var err error = nil
	n, err := write()
	use(err)
	n = 1
	use(n)
}

func holderIsMoved(a, b int) {
	for range 3 {
		x := a * b
		use(x)
		use(a * b)
	}
}

func heldAndInvariant(a, b int) {
	x := a * b
	use(x)
	for range 3 {
		y := a*b + 1
		use(y)
	}
}

func deadStoreBesideLoop(a, b int) (x int) {
	x = 1
	for range 3 {
		area := a * b
		x = 2
		x = one()
		use(area, x)
	}
	x = 3
	return x
}

func lastUsesOfImport(a float64) (y float64) {
	x := a * math.Pi
	use(x)
	use(a * math.Pi)
	y = math.Pi
	y = 1
	return y
}

func sameName(s string) {
	for range 3 {
		use(regexp.MustCompile("a").MatchString(s), regexp.MustCompile("b").MatchString(s))
		use(func() {
			for range 3 {
				use(regexp.MustCompile("c").MatchString(s))
			}
		})
	}
}

func target(m map[int]int, k int) int {
	old := m[k+1]
	m[k+1]++
	return old
}

type node struct{}

func pair() [2]int

func nilCheckInLoop(p *node) {
	for range one() {
		set := &*p != nil
		use(set)
	}
}

func callInLength(a int) {
	for range one() {
		size := len(pair()) + a
		use(size)
	}
}
