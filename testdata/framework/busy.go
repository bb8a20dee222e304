package fixture

// The parameters are written on entry, so nothing is busy before that.
func bothArms(a, b int) (x, y int) { // in: {} | out: {a-b b-a}
	if a > b {
		x = b - a // in: {a-b b-a} | out: {}
		y = a - b
	} else {
		y = b - a // in: {a-b b-a} | out: {}
		x = a - b
	}
	return // in: {} | out: {}
}

func operandChangesFirst(a, b, c int) int { // in: {} | out: {b*c}
	if flip() {
		a = 1 // in: {b*c} | out: {a+b b*c}
	} else {
		see(a - b) // in: {a+b a-b b*c} | out: {a+b b*c}
	}
	see(a + b) // in: {a+b b*c} | out: {}
	return b * c
}

// A loop's body may not run, and what follows the loop does.
func loop(a, b, n int) int { // in: {} | out: {a+b n>0}
	for n > 0 { // in: {a+b n>0} | out: {a+b}
		see(a * b) // in: {a*b a+b n-1} | out: {a+b n>0}
		n--
	}
	return a + b // in: {a+b} | out: {}
}

func oneArmNeverReturns(a, b int) int { // in: {} | out: {}
	if flip() {
		fatal() // in: {} | out: {}
	}
	return a + b // in: {a+b} | out: {}
}

func oneArmNeverEnds(a, b int) int { // in: {} | out: {}
	if flip() {
		for {
			work() // in: {} | out: {}
		}
	}
	return a + b // in: {a+b} | out: {}
}

func memory(p *int, a int, first bool) int { // in: {} | out: {a+1}
	if first {
		work() // in: {a+1} | out: {*p+1 a+1}
	}
	see(*p + 1) // in: {*p+1 a+1} | out: {}
	return a + 1
}
