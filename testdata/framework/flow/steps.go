package fixture

// Each comment lists the steps that start on its line, with their source text.
// A step that the source does not spell out is in brackets.

func assignments(n int, s []int, p *pair) { // steps: declare n, [write n], declare s, [write s], declare p, [write p]
	var x int        // steps: declare x
	y := n * (x + 1) // steps: declare y, read n, read x, compute x + 1, compute n * (x + 1), write y
	x, y = y, x      // steps: read y, read x, write x, write y
	x += -y          // steps: read y, compute -y, read x, compute x += -y, write x
	y++              // steps: read y, compute y++, write y
	s[x] = 0         // steps: read s, read x, compute s[x], effect s[x]
	p.a = len(s)     // steps: read p, read s, call len(s), compute p.a, effect p.a
}

func parts(i int) { // steps: declare i, [write i]
	var n struct{ list [2]pair } // steps: declare n
	n.list[1].a = 1              // steps: write n.list[1].a
	n.list[i].b = 2              // steps: read i, compute n.list[i], modify n.list[i].b
	show(&n.list[0].a)           // steps: [read show(&n.list[0].a)], call show(&n.list[0].a)
}

func control(c chan int, ok bool) (n int) { // steps: declare c, [write c], declare ok, [write ok], declare n
	if ok { // steps: read ok, branch ok
		c <- n // steps: read c, read n, effect c <- n
	}
	switch n { // steps: read n
	case 1: // steps: [compute 1], branch 1
		go work() // steps: effect go work()
	}
	n = <-c  // steps: read c, effect <-c, write n
	return n // steps: read n, [write return n], [read return n], return return n
}
