// Panics that cut assignments short, embedded fields and method values.
package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

type inner struct{ N, M int }
type outer struct {
	inner
	*lib.Pair
	K int
}

func (i *inner) bump()   { i.N++ }
func (i inner) get() int { return i.M }

type getter interface{ get() int }

func tuple(p *int, m map[int]int) (x, y int) {
	defer lib.Swallow()
	x, *p, y = 1, 2, 3
	x, m[1], y = 4, 5, 6
	return 7, 8
}

func arrays(i int) (arr [3]int) {
	defer lib.Swallow()
	arr[0] = 1
	arr[i] = 2
	arr = [3]int{0: arr[1], 1: 10 / i}
	return
}

func unnamed(a int) int {
	defer lib.Swallow()
	for range lib.Fragile(a) {
		return 5
	}
	return 6
}

func named(a int) (n int) {
	defer lib.Swallow()
	n = 1
	for range lib.Fragile(a) {
		n = 2
		if a > 1 {
			return 5
		}
		n = 3
	}
	n = 4
	return
}

func twice(a int) (n int) {
	defer func() { lib.Emit(n); n = 9 }()
	defer func() { n = 3; lib.DieIf(a == 1); n = 4 }()
	defer func() { recover(); lib.Emit(n) }()
	n = 1
	lib.DieIf(a == 2)
	return 2
}

func inner2(a int) {
	x := 0
	func() {
		defer lib.Swallow()
		x = 1
		func() {
			x = 2
			lib.DieIf(a > 1)
			x = 3
		}()
		x += 10
	}()
	if x == 13 {
		lib.Emit(x)
	}
}

func loops(a int) {
	var ps []*int
	for i := 0; i < 3; i++ {
		ps = append(ps, &i)
		i += 0
	}
	for _, p := range ps {
		lib.Emit(*p)
	}
	for i := range 2 {
		x := i
		defer func() { lib.Emit(x) }()
		x = a + i
	}
	n := 0
again:
	var y int
	defer func() { lib.Emit(y) }()
	y = n + 5
	if n++; n < 3 {
		goto again
	}
	y = 1
}

func Run(a, b, c int) {
	var o outer
	o.N = a
	o.bump()
	lib.Emit(o.N)
	o.M = b
	f := o.get
	o.M = c
	g := o.bump
	o.N = 1
	g()
	if o.N == 1 {
		lib.Emit(f())
	}
	var q outer
	q.Pair = &lib.Pair{}
	alias := q.Pair
	q.X = a
	lib.Emit(alias)
	var w inner
	w.M = a
	lib.Emit(getter(w).get(), (*inner).get(&w))
	w.N = b
	conv := struct{ N, M int }(w)
	lib.Emit(conv.N)
	lib.Emit(tuple(nil, nil))
	lib.Emit(tuple(new(int), nil))
	lib.Emit(arrays(a), unnamed(a), named(a))
	lib.Try(func() { lib.Emit(twice(a)) })
	inner2(a)
	loops(a)
}
