package fixture

// Rare syntax, which must still give a well-formed graph.

type sequence func(func(int) bool)

func (s sequence) all(yield func(int) bool) { s(yield) }

func parentheses(x int, p *pair) {
	(func() { x++ })()
	(func() { x++ }())
	defer (func() { (x)++ })()
	(x) = (x)
	(*p).a += (x)
	for (x) = range each {
	}
}

func targets(a [2]int, p *pair, c chan int, m map[int]bool, v any, cp chan *pair) {
	for a[0], p.a = range a {
	}
	for a[a[1]] = range each {
	}
	for _, a[1] = range &a {
	}
	select {
	case a[p.a] = <-c:
	case p.b, m[0] = (<-c):
	case _, _ = <-c:
	case c <- func() int { return a[0] }():
	}
	[]int{1}[0]++
	map[int]int{}[0] += 1
	v.(*pair).a++
	(<-cp).b <<= 1
	new(pair).a--
	func() *pair { return p }().a++
}

func cases(v any, n int, p pair) {
	switch v {
	case nil, struct{}{}, [1]int{n}, -n, (n), *new(int), func() int { return n }():
	}
	switch p {
	case pair{}, struct{ a, b int }{n, n}:
	}
	switch n := n; {
	case n > 0, true:
		fallthrough
	default:
	}
	switch v.(type) {
	case nil, int:
	}
	switch w := v.(type) {
	case nil:
	case int, string:
		keep(func() any { return w })
	default:
		w = nil
	}
	switch func() bool { return n > 0 }() {
	case n > 1 && n < 5, n == 0 || debug:
	}
}

func iterators(s sequence, n int) (result int) {
	for range s.all {
		func() {
			for range s {
				defer cleanup()
				return
			}
		}()
	}
	for range func() sequence { n++; return s }() {
		result = func() (inner int) {
			for inner = range s {
				return inner + n
			}
			return
		}()
	}
	for range sequence(func(yield func(int) bool) { yield(n) }) {
		panic(n)
	}
	for range func(func() bool) {} {
		select {}
	}
	for range s {
		for {
		}
	}
	for range sequence(nil) {
		switch {
		case flip():
			continue
		case flip():
			break
		}
	}
	for {
		for range s {
			return
		}
	}
}

func loopVariables() {
	for i := 0; ; {
		keep(&i)
		break
	}
	for i, p := 0, (pair{}); i < 3 && flip(); func() { keep(func() { i += p.a }) }() {
		defer func() { p.b++ }()
	}
	for a := [2]int{}; a[0] < 2; a[a[0]]++ {
		keep(a[:])
	}
	for _, f := 0, work; ; f() {
		go func() { f = nil }()
		fatal()
	}
}

func typeParameters[S ~[]E, A ~[2]E, P ~*A, M ~map[int]E, C ~chan E, F ~func(func(E) bool), T ~string | ~[]byte, E comparable, R ~struct{ e E }](
	s S, a A, p P, m M, c C, f F, t T, r R,
) (e E) {
	for _, e = range s {
	}
	for _, e = range a {
	}
	for _, e = range m {
	}
	for e = range c {
	}
	for e = range f {
	}
	a[0], (*p)[1], r = s[0], a[len(t)], R{e}
	see(t[0] == t[1:][0] && e == *new(E))
	return a[1]
}

func unreachable(x int) {
	return
	keep(func() { x++ })
	func() { keep(func() int { return x }) }()
	for range each {
		keep(func() int { return x })
	}
}

func blanks(_ int, _ pair) (_ int, _ error) {
	var _, _ = 1, 2
	var s struct{ _, _, a int }
	s = struct{ _, _, a int }{1, 2, 3}
	var empty struct{}
	var none [0]int
	defer recover()
	defer panic(s.a)
	keep([]any{empty, none})
	return
}

func namesThatSSAUses(complit, varargs, slicelit, new, makeslice int) {
	keep([]int{complit, varargs, slicelit, new, makeslice})
	keep(make([]int, 2))
}

var _ = func() (n int) {
	for n = range each {
		defer func() { n++ }()
	}
	return
}()
