package fixture

func gotoSkips() {
	x := 1
	if flip() {
		goto done
	}
	x = 2 // dead: x
	x = 1
done:
	see(x) // value: 1
}

func irreducible() {
	x, y := 1, 1
	if flip() {
		goto second
	}
first:
	see(x) // value: 1
	y = 0
second:
	see(y)
	if flip() {
		goto first
	}
	x = 2 // dead: x
}

func gotoDeclaresAgain() {
again:
	var x int
	see(x) // value: 0
	x = 1  // dead: x
	if flip() {
		goto again
	}
}

func fallsThrough(n int) {
	x := 0
	switch n {
	case 1:
		see(n) // value: 1
		x = 1
		fallthrough
	case 2:
		see(x)
	case 3:
		see(n) // value: 3
		see(x) // value: 0
	}
}

func caseChangesTheTag() {
	n := number()
	switch n { // the tag is evaluated once
	case fill(&n):
	case 1:
		see(n)
	}
}

func selects(c, d chan int) {
	x := 1
	ok := false
	select {
	case x = <-c:
		see(x)
	case x, ok = <-d: // dead: x
		see(ok)
	case c <- x:
		see(x) // value: 1
	case y := <-d: // dead: y
		y = 2
		see(y) // value: 2
	default:
		see(ok) // value: false
	}
}

func blocksForEver() {
	x := 1
	see(x) // value: 1
	x = 2  // dead: x
	select {}
}

func endless() {
	x := 1
	for {
		see(x) // value: non-zero
		x = 2  // dead: x
		x = 3
	}
}

func typeSwitch(v any) {
	switch v := v.(type) {
	case int:
		v = 1
		see(v) // value: 1
	case string:
		see(v)
		v = "" // dead: v
	}
}

func neverReturns() {
	x := 1
	if flip() {
		x = 2 // dead: x
		fatal()
		see(x)
	}
	see(x) // value: 1
}

func deferredAndStartedCallsReturn() {
	x := 1
	defer fatal()
	go fatal()
	see(x) // value: 1
}

func swaps() {
	x, y := 1, 2
	x, y = y, x
	see(x) // value: 2
	see(y) // value: 1
}

func generic[T ~int | ~float64](v T) T {
	x := v // dead: x
	x = 1
	see(x / 2) // 0 or 0.5
	n := 2
	see(n) // value: 2
	return x
}

func genericInterface[T any](v T) {
	var zero T
	see(any(v)) // nil if T is an interface
	see(any(zero))
}

func genericArray[A ~[2]int](a A) A {
	a[0] = 1
	return a // aliased: a
}

type box[T any] struct{ value, spare T }

func (b box[T]) method(v T) T {
	b.spare = v // dead: b.spare
	b.value = v
	return b.value
}

func _() {
	x := 1 // dead: x
	x = 2
	see(x) // value: 2
}

func init() {
	x := 1 // dead: x
	x = 2
	see(x) // value: 2
}
