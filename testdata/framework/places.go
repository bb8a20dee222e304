// What the value engine knows of places other than variables, and why.
package fixture

type node struct {
	next *node
	kind int
	on   bool
}

var mode int

func fieldPath(p *node) {
	if p.next.kind == 3 {
		see(p.next.kind) // value: 3 | why: p.next.kind from the test on 13
		work()
		see(p.next.kind) // likely: 3
	}
}

func storeToField(p, q *node) {
	p.kind = 1
	see(p.kind) // value: 1 | why: p.kind from the write on 21
	q.on = true
	see(p.kind) // value: 1 | why: p.kind from the write on 21
	q.kind = 2
	see(p.kind)
	if p.kind == 0 {
		p = q
		see(p.kind)
	}
}

func storeMayChangeItsOwnAddress(p *node) {
	p.next.next = nil
	if p.next.next == nil { // p.next may have been p
		work()
		return
	}
	see(0) // value: 0 | likely: unreachable
}

func packageLevel() {
	if mode == 2 {
		see(mode) // value: 2 | why: mode from the test on 43
		mode = number()
		see(mode)
	}
}

func length(s []int) {
	n := len(s)
	if n == 2 {
		see(len(s)) // value: 2 | why: len(s) from the test on 52
	}
	if len(s) == 3 {
		see(n) // value: 3 | why: len(s) from the test on 55
	}
	s = s[1:]
	if n == 2 {
		see(len(s))
	}
}

func copyOfCondition(p *node) {
	missing := p == nil
	if !missing {
		see(p) // value: non-zero | why: p from the test on 66
	}
	if flip() {
		p = p.next
	}
	if missing {
		see(p)
	}
}

func tagOfSwitch(s []int) {
	switch len(s) {
	case 1:
	case 2:
		see(len(s)) // value: 2 | why: len(s) from the test on 80
	}
}

func readBeforeTheChange(n int) {
	if n == fill(&n) {
		see(n)
	}
	a, b := 1, 2
	a, b = b, a
	see(a - b) // value: 1 | why: a from the write on 90, b from the write on 90
}

func escaped() {
	n := 0
	keep(&n)
	if n == 1 {
		see(n) // value: 1 | why: n from the test on 97
		n = 2
		see(n) // value: 2 | why: n from the write on 99
		work()
		see(n) // likely: 2
	}
}

func severalWays(n int) {
	if n != 4 {
		n = 4
	}
	see(n) // value: 4 | why: n from the write on 108 and the test on 107
}
