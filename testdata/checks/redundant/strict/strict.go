package strict

import "checks/lib"

func joins(a, b, c int) {
	lib.Use(a + b)
	if lib.Pick() {
		lib.Use(a+b, b*c, a-c) // want `a \+ b is already computed on line 6`
	} else {
		lib.Use(b * c)
	}
	lib.Use(b * c) // want `b \* c is already computed on lines 8 and 10`
	lib.Use(a - c)
}

func loop(a, b int) {
	lib.Use(a + b)
	for 100 > a+b { // want `a \+ b is already computed on lines 17 and 20`
		a++
		lib.Use(a + b)
	}
}

func largest(a, b, c int) {
	lib.Use((a + b) * c)
	lib.Use((a + b) * c) // want `\(a \+ b\) \* c is already computed`
}

func addresses(list []int, m map[int]int, i int) {
	list[i&1] = 1
	list[i&1] *= 2 // want `^i & 1 is already computed`
	old := m[i+1]
	m[i+1]++ // want `^i \+ 1 is already computed`
	lib.Use(old)
}

func openOrder(n *lib.Node, change func() int) (int, int, int) {
	before := n.Value + 1
	return before, n.Value + 1, change()
}

func validate(n int) { _ = 10 / n }

func noResult(n int) {
	validate(n)
	validate(n)
}

func hiddenTestOfRange(n int) {
	for range n {
		lib.Use()
	}
	lib.Use(0 < n)
}

func hiddenAssertionOfTypeSwitch(values []any, i int) {
	switch values[i+1].(type) {
	case int:
	}
	n, _ := values[i+1].(int) // want `^values\[i \+ 1\] is already computed`
	lib.Use(n)
}

func costlyButNotKept(xs []int) int {
	if lib.Sum(xs) > 9 {
		return 9
	}
	return lib.Sum(xs) // want `lib.Sum\(xs\) is already computed on line \d+, and its operands have not changed`
}
