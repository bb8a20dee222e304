// Package together has fixes that could spoil one another.
package together

import (
	"math"
	"regexp"
	"testing"
)

func use(...any)
func one() int

func deadHolder(a, b int) {
	x := a * b
	use(a * b)
	x = 1
	use(x)
}

func deadHolderOnOnePath(a, b int) {
	x := a * b
	if one() > 0 {
		use(x)
	} else {
		x = b * a
	}
	use(a * b)
}

func repeatInDeadStore(a, b int) {
	x, y := a*b, one()
	use(x, y)
	y = a*b + 1
	y = one() + a*b
}

func chainOfHolders(a, b int) {
	x := a * b
	y := a * b
	use(x)
	x = 0
	use(a*b, x, y)
}

func holderIsMoved(a, b int) {
	for range 3 {
		x := a * b
		use(x, a*b)
	}
}

func heldAndInvariant(a, b int) {
	x := a * b
	for range 3 {
		use(x, a*b, a*b+1)
	}
}

func invariantInDeadStore(a, b int) {
	for range 3 {
		x := a * b
		x = one()
		use(x)
		x = a + b + one()
	}
}

func deadStoreBesideLoop(a, b int) {
	x := one()
	use(x)
	x = 1
	for range 3 {
		x = 2
		use(a*b, a+b)
	}
}

func lastUseInRepeat() {
	a, b, x := one(), one(), one()
	use(x)
	x = a * b
	y := a * b
	use(y, a*b)
}

func lastUsesOfImport(a float64) {
	x := a * 3.141592653589793
	use(x, a*math.Pi)
	x = math.Pi
}

func lastUsesOfStruct() {
	var p struct{ x, y int }
	p.x = 1
	p.y = 2
	p.x, p.y = 3, 4
}

func sameName(a, b uint, s string) {
	for range 3 {
		use(regexp.MustCompile("a").MatchString(s), regexp.MustCompile("b").MatchString(s))
		for range 3 {
			use((a+1)*(b+1), (a+2)*(b+2))
		}
	}
}

func nameOfClosure(a, b int) {
	for range 3 {
		use(a*b, func(a, b int) {
			for range 3 {
				use(a * b)
			}
		})
	}
}

func fixInDeadClosure() {
	f := func() {}
	use(f)
	f = func() {
		x := 1
		x = 2
		use(x)
	}
}

func labelBeforeCase(a int) {
	x, y := one(), one()
	use(x, y)
	switch a {
	case 0:
		goto here
	here:
		x = 1
		y = 2
	case 1:
	}
}

func target(m map[int]int, k int) int {
	old := m[k+1]
	m[k+1]++
	return old
}

func benchmark(b *testing.B, x float64) {
	b.Run("", func(*testing.B) {
		root := math.Sqrt(x)
		use(root, math.Sqrt(x))
		for range b.N {
			root = math.Cbrt(x)
		}
	})
}

type node struct{}

func (n *node) isNil() bool { return n == nil }

func pair() [2]int

func nilCheckInLoop(p *node) {
	for range one() {
		use(&*p != nil)
	}
}

func nilCheckInRepeat(p *node) {
	set, unset := p != nil, p.isNil()
	use(set, unset, &*p != nil, (*p).isNil())
}

func callInLength(a int) {
	x := 2 * a
	use(x, len(pair())*a)
	for range one() {
		use(len(pair()) + a)
	}
}
