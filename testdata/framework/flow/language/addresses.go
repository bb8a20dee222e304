package fixture

func addressTaken() {
	x := 1 // dead: x
	x = 2
	see(x) // value: 2
	p := &x
	x = 3 // exposed: x | aliased: x
	*p = 4
	see(x) // aliased: x
}

func addressInALiteral() {
	x, y, z := 1, 2, 3
	keep([]*int{&x})
	keep(struct{ p *int }{&y})
	keep(map[int]*int{0: &z})
	see(x + y + z) // aliased: x, y, z
}

func addressSent(c chan *int) {
	x, y := 1, 2
	c <- &x
	select {
	case c <- &y:
	default:
	}
	see(x + y) // aliased: x, y
}

func addressUsedAtOnce() {
	x := 1 // dead: x
	*(&x) = 2
	see(x) // value: 2
}

func newCopiesItsOperand() {
	x := 1
	p := new(x)
	*p = 2
	see(x) // value: 1
}

func borrowedToRead() {
	x := 1
	show(&x)
	see(x) // value: 1
	x = 2  // dead: x
}

// A callee that may write need not, so the earlier value survives.
func borrowedToWrite() {
	x := 1
	fill(&x)
	see(x)
	x = 2
	work()
	see(x) // value: 2
	x = 3  // dead: x
	fill(&x)
}

func borrowedForBoth() {
	x := 1
	bump(&x)
	see(x)
}

func borrowedFields() {
	var p pair
	p.a = 1
	p.b = 2 // dead: p.b
	p.getA()
	p.b = 3
	p.setB()
	see(p.a) // value: 1
	see(p.b)
}

func borrowedByAGoroutine() {
	x := 1
	go fill(&x)
	x = 2  // exposed: x | aliased: x
	see(x) // aliased: x
}

func borrowedThroughAValue() {
	x := 1
	f := show
	f(&x)
	see(x) // aliased: x
}

func readBesideALoan() (int, int) {
	x := 1
	return x, fill(&x) // aliased: x
}
