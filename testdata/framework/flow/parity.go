package fixture

// A call of see without a comment has an argument of either parity.

func roundALoop() {
	var x int
	y := 1
	for flip() {
		see(x) // parity: even
		x += 2
		y += x
	}
	see(y) // parity: odd
	x, y = y, x
	see(x) // parity: odd
	see(y) // parity: even
}

func pathsMeet(n int) {
	x, y := 1, 1
	if flip() {
		x, y = 3, 4
	}
	see(x) // parity: odd
	see(y)
	see(n)
	see(x + targetSize)
}

func parts(q pair, i int) {
	p := pair{a: number()}
	see(p.a)
	see(p.b) // parity: even
	p = q
	see(p.b)
	var a [2]int
	a[0] = 1
	see(a[0]) // parity: odd
	see(a[i])
	a[i] = 2
	see(a[0])
}

func changedElsewhere() {
	x, y := 1, 1
	fill(&x)
	see(x)
	keep(&y)
	y = 1
	see(y)
}
