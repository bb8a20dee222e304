package rules

func noHolder(a, b int) {
	var t T
	t.x = a * b
	use(t, a*b+2) // held by redundant/no-holder
}

func sameStart(a, b int) {
	lo := a + b
	hi := a + b // held by redundant/equal-by-chance
	hi++
	use(lo, hi)
}

func farApart(w, h int) {
	area := w * h
	use(area)
	use(1)
	use(2)
	use(3)
	use(4)
	use(5)
	use(6)
	use(7)
	use(8)
	use(9)
	use(w * h) // held by redundant/far-apart
}

func inBounds(b []byte, m, n int) {
	end := m + n
	use(end, b[m:m+n]) // held by redundant/slight
}
