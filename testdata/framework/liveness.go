package fixture

// a and b are never live together, so one register would do for both.
func registers(c, n int) int { // in: {} | out: {a c n}
	var b int
	a := 0
loop:
	b = a + 1 // in: {a c n} | out: {a c n}
	c += b
	a = b * 2
	if a < n {
		goto loop
	}
	return c // in: {c} | out: {}
}

func diamond() int { // in: {} | out: {y}
	var z int
	x := 2 // dead: x
	y := 4
	x = 1
	if y > x {
		z = y // in: {y} | out: {z}
	} else {
		z = y * y // in: {y} | out: {z}
	}
	x = z // in: {z} | out: {}
	return x
}

func nestedLoops(n, m int) int { // in: {} | out: {i m n total}
	total, i := 0, 0
	for i < n { // in: {i m n total} | out: {i m n total}
		j := 0      // in: {i m n total} | out: {i j m n total}
		for j < m { // in: {i j m n total} | out: {i j m n total}
			total += j // in: {i j m n total} | out: {i j m n total}
			j++
		}
		i++ // in: {i m n total} | out: {i m n total}
	}
	return total // in: {total} | out: {}
}

func noExit(x, y int) { // in: {} | out: {x} | dead: y
	for {
		y = x // in: {x} | out: {x}
		x = y + 1
	}
}

func fields(p pair) int { // in: {} | out: {p.a p.b}
	if flip() {
		p.a = 1 // in: {p.b} | out: {p.a p.b}
	}
	return p.a + p.b // in: {p.a p.b} | out: {}
}

func counter(n int) { // in: {} | out: {count n}
	count := 0
	for n > 0 { // in: {count n} | out: {count n}
		count++ // in: {count n} | out: {count n}
		n--
	}
} // in: {} | out: {}
