package feeding

import "checks/lib"

func counter(sizes []int) {
	total := 0
	for _, size := range sizes {
		total += size // want `total is only updated from here on`
	}
}

func collected(sizes []int) {
	big := make([]int, 0, len(sizes))
	for _, size := range sizes {
		big = append(big, size) // want `big is only appended to`
	}
}

func oneFindingForAChain() {
	n := lib.Number()
	n++
	n *= 2 // want `assigned to n is never read`
}

func sharedArray(buffer []int) {
	rest := buffer[:0]
	for lib.Pick() {
		rest = append(rest, 1)
	}
}

func aliasedArray() []int {
	items := make([]int, 0, 4)
	all := items[:4]
	for lib.Pick() {
		items = append(items, 1)
	}
	return all
}

func mayPanic() {
	divisor := 3
	for lib.Pick() {
		divisor = 10 / divisor
	}
}

func endsTheLoop() {
	for i := 0; i < 3; i++ {
	}
}

func startsAsLiteral(sizes []int) {
	big := []int{}
	for _, size := range sizes {
		big = append(big, size) // want `big is only appended to`
	}
}
