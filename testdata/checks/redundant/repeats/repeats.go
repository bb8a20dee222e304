package repeats

import (
	"errors"
	"strings"
	"time"

	"checks/lib"
)

func slip(a, b string) bool {
	left := strings.ToUpper(a)
	right := strings.ToUpper(a) // want `strings.ToUpper\(a\) is already computed on line 12, and left already holds it`
	return left < right
}

func costlyButNotKept(s string) bool {
	return strings.ToLower(s) == "y" || strings.ToLower(s) == "yes"
}

func inferred(xs []int) int {
	if total := lib.Sum(xs); total > 9 {
		return lib.Sum(xs) // want `lib.Sum\(xs\) is already computed`
	}
	return lib.Sum(xs)
}

func commutes(w, h, d int) (int, int) {
	volume := w*h + d
	return volume, d + h*w // want `d \+ h \* w is already computed on line 29, and volume already holds it`
}

func concatenation(a, b string) (string, string) {
	ab := a + b
	return ab, b + a
}

func changed(a, b int) (int, int) {
	product := a * b
	a++
	return product, a * b
}

func holderChanged(a, b int) (int, int) {
	product := a * b
	product++
	return product, a * b
}

func holderOutOfScope(a, b int) int {
	{
		product := a * b
		lib.Use(product)
	}
	return a * b
}

func swapped(a, b int) (int, int) {
	var sum int
	a, sum = b, a+b
	return sum, a + b
}

func alias(a, b int, keep func(*int) *int) (int, int) {
	p := keep(&a)
	product := a * b
	*p = 0
	return product, a * b
}

func memory(xs []int, change func()) (int, int) {
	before := lib.Sum(xs)
	change()
	return before, lib.Sum(xs)
}

func trivial(i int) (int, int) {
	next := i + 1
	return next, i + 1
}

func impure(in chan int, s string) {
	a, b, c, d := <-in+1, time.Now().Unix(), errors.New(s), strings.Fields(s)
	lib.Use(a, b, c, d, <-in+1, time.Now().Unix(), errors.New(s), strings.Fields(s))
}

const width, height = 8, 8

func twoIdeas(x, y int) (int, int) {
	across := x*width + y
	return across, x*height + y
}

func roundsUp(items, perPage int) int {
	pages := items / perPage
	if items%perPage != 0 {
		pages = items/perPage + 1
	}
	return pages
}

func sameStart(a, b string) (string, string) {
	first := strings.ToLower(a)
	last := strings.ToLower(a)
	if b != "" {
		last = b
	}
	return first, last
}

func verticalLine(x, width int) (int, int) {
	startX := x + width
	endX := x + width
	return startX, endX
}

func twoCounters(first, step int) {
	var row, group int
	group = first - step
	row = first - step
	for lib.Pick() {
		row, group = row+step, group+1
		lib.Use(row, group)
	}
}

func namedAgainFarBelow(xs []int) (n int) {
	before := lib.Sum(xs)
	switch before {
	case 1:
		n = 4
	case 2:
		n = 9
	case 3:
		n = 16
	default:
		n = 1
	}
	current := lib.Sum(xs)
	return n * current
}

func boundsOfParts(packet []byte, head, body int) (_, _ []byte) {
	shortest := head + body
	if len(packet) < shortest {
		return nil, nil
	}
	return packet[head : head+body], packet[head+body:]
}
