package deadstore

import "time"

func use(...any)
func one() int
func two() (int, int)

type point struct{ x, y int }

func plain(a, b int) {
	x := a * b // want "."
	x = a + b
	x += 2 // want "."
	x = 3
	use(x)
	x++ // want "."
}

func wholeLines(a int) {
	x := one()
	use(x)
	// Comments above and below stay.
	x = a + /* want "." */ 1
	x = a + // want "."
		2
	x = 4 /* want "." */
	x = 5
	use(x)
}

func inertValues(a int, u uint, f float64, s []int, m map[int]int, p point, v any) {
	x, g, q, t, b := one(), f, &p, s, a > 0
	use(x, g, q, t, b)
	x = a/2 + a<<u + len(s) + m[a] + p.x + min(a, 1) // want "."
	g = 1 / f                                        // want "."
	q = &point{x: a}                                 // want "."
	t = s[:0]                                        // want "."
	t = make([]int, 4)                               // want "."
	b = v == nil || v == 3                           // want "."
}

func effects(a int, s []int, p *point, v any, m map[any]int, ch chan int) {
	x, t, b, arr := one(), s, a > 0, [2]int{}
	use(x, t, b, arr)
	x = one()          // want "."
	x = <-ch           // want "."
	x = s[a]           // want "."
	x = p.x            // want "."
	x = 1 / a          // want "."
	x = 1 << a         // want "."
	x = v.(int)        // want "."
	x = m[v]           // want "."
	t = s[1:]          // want "."
	t = make([]int, a) // want "."
	b = v == v         // want "."
	arr = [2]int(s)    // want "."
}

func updates(a int) {
	x, y, z, w := one(), one(), one(), one()
	use(x, y, z, w)
	x += one() // want "."
	y /= a     // want "."
	z %= a - 1 // want "."
	w /= 2     // want "."
}

func declarations(a int) {
	x := one()              // want "."
	d := time.Second        // want "."
	m := map[point][]*int{} // want "."
	var typed int64 = 1     // want "."
	var inferred = 1.5      // want "."
	var called = one()      // want "."
	var boxed any = one()   // want "."
	var (
		g, h = a, one() // want "." "."
		i    = "i"      // want "."
	)
	x, d, m, typed, inferred, called, boxed, g, h, i = 0, 0, nil, 0, 0, 0, 0, 0, 0, ""
	use(x, d, m, typed, inferred, called, boxed, g, h, i)
}

func readsOuter(x int) {
	{
		x := one() + x // want "."
		x = 1
		use(x)
	}
}

func tuples(a int, m map[int]int) {
	x, y := two() // want "."
	use(y)
	x, y = a, 2 // want "."
	use(y)
	x, y = a, 3 // want "."
	use(x)
	x, y = 4, 5     // want "." "."
	x, y = one(), 6 // want "." "."
	x, z := two()   // want "."
	use(x)
	x, ok := m[a] // want "."
	z = 1
	p, q := 7, 8 // want "." "."
	p, q = two()
	use(ok, z, p, q)
}

func parts() {
	var p point
	var a [2]int
	p.x = 1  // want "."
	a[1] = 1 // want "."
	p.x, a[1] = 2, 2
	use(p, a)
}

func headers(a int, v any) {
	x := one()
	use(x)
	if x = 1; a > 0 { // want "."
		use()
	} else if x = one(); a < 0 { // want "."
		use()
	}
	switch x = 2; { // want "."
	}
	switch x = 3; v.(type) { // want "."
	}
	for x = 4; one() > 0; x = 5 { // want "." "."
	}
}

func ranges(s []int, m map[int]int) {
	k, v := two()
	use(k, v)
	for k, v = range s { // want "."
		use(k)
	}
	for k, v = range m { // want "."
		use(v)
	}
	for k, v = range s { // want "." "."
	}
}

func selects(ch chan int) {
	x := one()
	use(x)
	select {
	case x = <-ch: // want "."
	case y := <-ch: // want "."
		y = 1
		use(y)
	case z, ok := <-ch: // want "."
		z = 2
		use(z, ok)
	}
}

func labels(a int) {
	x := one()
	use(x)
	switch a {
	case 0:
		goto inner
	inner:
		x = 1 // want "."
	case 1:
		goto last
	}
last:
	x = 2 // want "."
}

func result() (n int) {
	n = 1 // want "."
	return 2
}
