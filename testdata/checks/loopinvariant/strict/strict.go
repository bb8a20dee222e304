package strict

import "checks/lib"

func products(x, y int, list []int) {
	for i := range 3 {
		lib.Use(x*y + 1) // want `^x \* y \+ 1 gives the same result`
		lib.Use(x * i)
		area := x - y     // want `^x - y gives`
		lib.Use(area * 2) // want `^area \* 2 gives`
		list[x&1] = i     // want `^x & 1 gives`
	}
}

func twoDefinitions(x int) {
	n := 0
	for range 3 {
		lib.Use(n + x)
		n = 1
	}
}

func innermost(x int) {
	for i := range 3 {
		for range 3 {
			lib.Use(x * i) // want `same result`
		}
	}
}

func withGoto(x, y int) {
again:
	lib.Use(x * y) // want `same result`
	if lib.Pick() {
		goto again
	}
}

func setBeforeBreak(found bool) bool {
	for !found { // want `^the condition !found cannot end the loop: only line \d+ can change it`
		if lib.Number() > 0 {
			found = true
			break
		}
	}
	return found
}
