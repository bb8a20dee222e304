package fixture

type nest struct {
	n     int
	inner pair
	pair
	p *pair
}

func fields() {
	var p pair
	p.a = 1 // dead: p.a
	p.a = 2
	see(p.a) // value: 2
	see(p.b) // value: 0
	p.b = 3  // dead: p.b
}

func wholeReadsItsFields() pair {
	var p pair
	p.a = 1
	return p
}

func wholeOverwritesItsFields(q pair) {
	var p pair
	p.a = 1 // dead: p.a
	p = q
	see(p.a)
}

func fieldLeavesTheRest(q pair) pair {
	p := q
	p.a = 1
	return p
}

func fieldsOverwriteTheWhole(q pair) pair {
	p := q // dead: p
	p.a = 1
	p.b = 2
	return p
}

func nestedAndEmbedded() {
	var n nest
	n.inner.a = 1
	n.a = 2
	n.b = 3        // dead: n.pair.b
	see(n.inner.a) // value: 1
	see(n.pair.a)  // value: 2
}

func throughAPointerField(q *pair) {
	var n nest
	n.p = q
	n.p.a = 1
	see(n.p.a)
}

func literalLeavesFieldsOut() {
	n := nest{n: number(), inner: pair{a: number(), b: 0}}
	see(n.n)
	see(n.inner.a)
	see(n.inner.b) // value: 0
	see(n.p)       // value: nil
}

func (p pair) valueReceiver() {
	p.a = 1 // dead: p.a
}

func (p *pair) pointerReceiver() {
	p.a = 1
}

func rangeCopy(pairs []pair) {
	for _, p := range pairs {
		see(p.b)
		p.a = 1 // dead: p.a
	}
}

func oneFieldEscapes() {
	var p pair
	keep(&p.b)
	see(p.a) // value: 0
	see(p.b) // aliased: p.b
}

// The first field has the address of the struct.
func firstFieldEscapes() {
	var p pair
	keep(&p.a)
	see(p.b) // aliased: p.b
}

func elements() {
	var a [3]int
	a[0] = 1 // dead: a[0]
	a[0] = 2
	a[portable] = 3
	see(a[0]) // value: 2
	see(a[1]) // value: 0
	see(a[2]) // value: 3
}

func anyElement(i int) {
	var a [3]int
	a[0] = 1
	see(a[i])
	a[1] = 2
	a[i] = 3
	see(a[1])
	a[i] = 4 // dead: a
}

func elementDependsOnTheTarget() {
	var a [3]int
	a[2] = 1
	a[targetSize] = 2
	see(a[2])
}

func elementEscapesWithItsNeighbours() {
	var a [3]int
	keep(&a[1])
	see(a[2]) // aliased: a[2]
}

func sliced() {
	var a [3]int
	s := a[:]
	a[0] = 1 // exposed: a[0] | aliased: a[0]
	keep(s)
}

func sliceElementsAreMemory(s []int) {
	s[0] = 1
	s[0] = 2
	see(s[0])
}
