package fixture

func everyForm(s []int, m map[int]int, c chan int, text string, n int) {
	for i := 0; i < n; i++ { // loop: depth 1
	}
	for n > 0 { // loop: depth 1
		n--
	}
	for range s { // loop: depth 1
	}
	for range m { // loop: depth 1
	}
	for range text { // loop: depth 1
	}
	for range n { // loop: depth 1
	}
	for range c { // loop: depth 1 clobbers
	}
	for range each { // loop: depth 1 clobbers
	}
	for { // loop: depth 1
		n++
	}
}

func nested(s []int) {
	for i := range s { // loop: depth 1 clobbers
		for range i { // loop: depth 2
			see(i) // within: 2
		}
		for j := range i { // loop: depth 2 clobbers
			for range j { // loop: depth 3 clobbers
				s[j] = i
				see(j) // within: 3
			}
		}
		see(i) // within: 1
	}
}

func leavesForCertain(n int) {
	for n > 0 { // loop: depth 1
		if n == 5 {
			see(n)
			return
		}
		see(n) // within: 1
		n--
	}
}

func neverRepeats(n int) {
	for n > 0 {
		see(n)
		break
	}
}

func madeWithGoto(n int) {
again: // loop: depth 1
	see(n) // within: 1
	if n--; n > 0 {
		goto again
	}
}

func gotoInsideFor(n int) {
	for n < 9 { // loop: depth 1
		n += 2
	again: // loop: depth 2
		see(n) // within: 2
		if n--; n > 5 {
			goto again
		}
	}
}

func twoWaysIn(n int) {
	for n < 9 { // loop: depth 1
		if n > 0 {
			goto second
		}
	first:
		n++
	second:
		see(n) // within: 1
		if n < 5 {
			goto first
		}
	}
}

func inAClosureOnTheSpot(n int) {
	for n < 9 { // loop: depth 1
		func() {
			for n < 5 { // loop: depth 2
				n++
			}
		}()
	}
}

func onlyAnotherLoopInside(s []int, n int) {
	for { // loop: depth 1
		for i := 0; i < n; i++ { // loop: depth 2
			see(s[i]) // within: 2
		}
	}
}

func onlyARangeInside(s []int) {
	for { // loop: depth 1
		for _, v := range s { // loop: depth 2
			see(v) // within: 2
		}
	}
}

func gotoRoundALoop(n int) {
again: // loop: depth 1
	for i := 0; i < n; i++ { // loop: depth 2
		see(i) // within: 2
	}
	goto again
}

func labelledFor(n int) {
outer:
	for n > 0 { // loop: depth 1
		for n--; n > 5; n-- { // loop: depth 2
			if n == 7 {
				continue outer
			}
		}
	}
}

func labelledEndlessFor(n int) {
outer:
	for { // loop: depth 1
		if n--; n == 0 {
			break outer
		}
	}
}
