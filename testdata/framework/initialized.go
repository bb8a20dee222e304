package fixture

// x is assigned for certain, !x is unassigned for certain, and ?x may be either.

func diamond() int { // in: {} | out: {!x !y !z}
	var x, y, z int
	if flip() {
		x, y = 1, 1 // in: {!x !y !z} | out: {!z x y}
	} else {
		x = 2 // in: {!x !y !z} | out: {!y !z x}
	}
	return x + y + z // in: {!z ?y x} | out: {!z ?y x}
}

func loop(n int) int { // in: {} | out: {!last n}
	var last int
	for n > 0 { // in: {?last n} | out: {?last n}
		last = n // in: {?last n} | out: {last n}
		n--
	}
	return last // in: {?last n} | out: {?last n}
}

func declaredOnEachPass() { // in: {} | out: {}
	for flip() { // in: {x} | out: {x}
		var x int // in: {x} | out: {!x}
		if flip() {
			see(x) // in: {!x} | out: {!x}
		}
		x = 1 // in: {!x} | out: {x}
	}
} // in: {x} | out: {x}

func handedOut() (result int) { // in: {} | out: {!read !result kept written}
	var read, written, kept int
	show(&read)
	fill(&written)
	keep(&kept)
	return
}

func fields(q pair) int { // in: {} | out: {!p.a !p.b q}
	var p pair
	if flip() {
		p.a = 1 // in: {!p.a !p.b q} | out: {!p.b p.a q}
	} else {
		p = q // in: {!p.a !p.b q} | out: {p.a p.b q}
	}
	return p.a + p.b // in: {?p.b p.a q} | out: {?p.b p.a q}
}

func zeroIsAValueToo() int { // in: {} | out: {x}
	x := 0
	return x
}

func pastAnAssumedExit() int { // in: {} | out: {!x}
	var x int
	if flip() {
		giveUp() // in: {!x} | out: {}
		work()   // in: {} | out: {}
	} else {
		x = 1 // in: {!x} | out: {x}
	}
	return x // in: {x} | out: {x}
}
