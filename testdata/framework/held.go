package fixture

func branches(a, b int) { // in: {} | out: {x=a+b y=a+b z=a*b}
	x := a + b
	y := a + b // holders: {x}
	z := a * b
	if flip() {
		x = 0 // in: {x=a+b y=a+b z=a*b} | out: {y=a+b z=a*b}
	} else {
		a++ // in: {x=a+b y=a+b z=a*b} | out: {y=a+b}
		y = a + b
	}
	see(a + b) // in: {y=a+b} | out: {y=a+b} | holders: {y}
	see(x + y + z)
}

// a+b is available at the end, but in no one variable.
func differentHolders(a, b, x, y int) { // in: {} | out: {}
	if flip() {
		x = a + b // in: {} | out: {x=a+b}
	} else {
		y = a + b // in: {} | out: {y=a+b}
	}
	see(a + b) // in: {} | out: {}
}

func outOfDateWhenStored(a, b, x int) { // in: {} | out: {}
	a, x = b, a+b
	see(a + b)
	b = a * b
	see(a * b)
}

func holderEscapes(a, b int) { // in: {} | out: {}
	x := a + b
	keep(&x)
	see(a + b)
	x = a + b
	see(a + b)
}

func roundALoop(p *int, a, b int) { // in: {} | out: {x=a+b y=*p+1}
	x, y := a+b, *p+1
	for flip() { // in: {x=a+b} | out: {x=a+b}
		see(a + b) // in: {x=a+b} | out: {x=a+b} | holders: {x}
		see(*p + 1)
	}
	see(x - y) // in: {x=a+b} | out: {x=a+b}
}
