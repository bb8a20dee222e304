package fixture

func loop(a, b int) int { // in: {} | out: {a*b a+b}
	x := a + b
	y := a * b
	for y > a+b { // in: {a+b} | out: {a+b y>a+b} | repeats: a + b
		a++ // in: {a+b y>a+b} | out: {a+b}
		x = a + b
	}
	return x // in: {a+b y>a+b} | out: {a+b y>a+b}
}

func diamond(a, b, c int) int { // in: {} | out: {a+b b*c}
	see(a + b)
	see(b * c)
	if flip() {
		see(a - c) // in: {a+b b*c} | out: {a+b a-c b*c}
	} else {
		c = 1 // in: {a+b b*c} | out: {a+b a-c}
		see(a - c)
	}
	see(b + a) // in: {a+b a-c} | out: {a+b a-c b*c} | repeats: b + a
	see(a - c) // repeats: a - c
	return b * c
}

// Only the greatest solution carries a+b round the loop.
func untouchedByTheLoop(a, b int) int { // in: {} | out: {a+b}
	see(a + b)
	for flip() { // in: {a+b} | out: {a+b}
		see(a * b) // in: {a+b} | out: {a*b a+b}
	}
	return a * b // in: {a+b} | out: {a*b a+b}
}

func memory(p *int, a int, done bool) { // in: {} | out: {*p+1 a+1}
	see(*p + 1)
	see(a + 1)
	if done {
		work() // in: {*p+1 a+1} | out: {a+1}
		return
	}
	see(*p + 1) // in: {*p+1 a+1} | out: {*p+1 a+1} | repeats: *p + 1
}
