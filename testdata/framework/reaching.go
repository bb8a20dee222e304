package fixture

// Definitions are numbered for each variable in order, from 0 for its declaration.

func threeVariables(m, n, u int) int { // in: {} | out: {a1 i1 j1}
	i := m - 1
	j := n
	a := u
	for {
		i++ // in: {a1 a2 i1 i3 j1 j2} | out: {a1 a2 i2 j2} | from: {i1 i3}
		j-- // from: {j1 j2}
		if flip() {
			a = u // in: {a1 a2 i2 j2} | out: {a2 i2 j2}
		}
		i = u // in: {a1 a2 i2 j2} | out: {a1 a2 i3 j2}
		if flip() {
			break
		}
	}
	return a + i + j // in: {a1 a2 i3 j2} | out: {a1 a2 i3 j2} | from: {a1 a2}, {i3}, {j2}
}

func factorial() int { // in: {} | out: {x1 y1}
	x := 5
	y := 1
	for x > 1 { // in: {x1 x2 y1 y2} | out: {x1 x2 y1 y2} | from: {x1 x2}
		y = x * y // in: {x1 x2 y1 y2} | out: {x2 y2} | from: {x1 x2}, {y1 y2}
		x--       // from: {x1 x2}
	}
	return y // in: {x1 x2 y1 y2} | out: {x1 x2 y1 y2} | from: {y1 y2}
}

func declarationReaches() int { // in: {} | out: {x0}
	var x int
	if flip() {
		x = 1 // in: {x0} | out: {x1}
	}
	return x // in: {x0 x1} | out: {x0 x1} | from: {x0 x1}
}

// A loan may write, and so adds a definition without ending any.
func loan() int { // in: {} | out: {x1 x2}
	x := 1
	fill(&x)
	if flip() {
		x = 3    // in: {x1 x2} | out: {x3}
		return x // from: {x3}
	}
	return x // in: {x1 x2} | out: {x1 x2} | from: {x1 x2}
}

// The escape, x2, stands for writes that may come after x3.
func escape() int { // in: {} | out: {x1 x2 x3}
	x := 1
	keep(&x)
	x = 3
	return x // from: {x1 x2 x3}
}

func fields(q pair) pair { // in: {} | out: {p.a1 p.b1}
	p := q
	if flip() {
		p.a = 2 // in: {p.a1 p.b1} | out: {p.a2 p.b1}
	}
	p.b = p.a // in: {p.a1 p.a2 p.b1} | out: {p.a1 p.a2 p.b3} | from: {p1 p2}
	return p  // from: {p1 p2 p3}
}
