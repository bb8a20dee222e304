package deadstore

import (
	"math"
	"slices"
	"strings"
)

type failure struct{}

func (*failure) Error() string

func try() error
func attempt() (int, *failure)
func succeeded() bool

func lostErrors() {
	err := try() // want "."
	err = try()
	n, f := attempt() // want "."
	f = nil
	var v any = try() // want "."
	v = 1
	all := []error{err} // want "."
	all = nil
	wrapped := struct{ err error }{err}
	use(wrapped)
	wrapped = struct{ err error }{err} // want "."
	use(err, n, f, v, all)
}

func lostStatus(v any, m map[int]int) {
	n, ok := v.(int) // want "."
	use(n)
	n, ok = m[0]     // want "."
	ok = succeeded() // want "."
	ok = true
	use(n, ok)
}

type outcome struct{ err error }

func perform() *outcome

func derivedFromError(err error) {
	failed := err != nil // want "."
	o := perform()       // want "."
	failed, o = true, nil
	use(failed, o)
}

type file interface{ Close() }

func open() (file, func())

func leaks() {
	f, cancel := open() // want "." "."
	f, cancel = open()
	use(f, cancel)
}

func lostResult(name string) {
	s := name
	use(s)
	s = strings.TrimSpace(s) // want "."
}

func lostAppend() {
	s := make([]int, one())
	use(s)
	s = append(s, 1) // want "."
}

func (p point) receiver() {
	use(p)
	p.x = 1 // want "."
}

func parameters(p point, n int) {
	use(p, n)
	p.x = 1 // want "."
	n = 1   // want "."
}

func copies(points []point, m map[int]point, v any) {
	for i, p := range points {
		use(i, p)
		p.x = 1 // want "."
		i++     // want "."
	}
	for _, p := range points { // want "."
		p = point{}
		use(p)
	}
	p := m[0]
	use(p)
	p.x = 1 // want "."
	switch v := v.(type) {
	case int:
		use(v)
		v = 1 // want "."
	}
}

func deferred() int {
	n := one()
	defer func() {
		n = 2 // want "."
	}()
	return n
}

func shadowed() int {
	n := one()
	if n > 0 {
		n := one()
		use(n)
		n = 2 // want "."
	}
	return n
}

func targetMayPanic(i int) {
	var a [2]int
	use(a)
	a[i] = 1 // want "."
}

func nilArray(p *[2]int) {
	i, v := two()
	use(i, v)
	for i, v = range p { // want "."
		use(i)
	}
}

func noRoomInHeader() {
	if x := one(); one() > 0 { // want "."
		x = 1
		use(x)
	}
}

func hiddenType() {
	p := point{}
	{
		point := p // want "."
		q := p     // want "."
		point, q = p, p
		use(point, q)
	}
}

func needsItsContext(n int) {
	var big uint64
	var small uint8
	var sort func([]int)
	use(big, small, sort)
	big = math.MaxUint64 // want "."
	small = 1 / (1 << n) // want "."
	sort = slices.Sort   // want "."
}

func closure() {
	f := one
	use(f)
	f = func() int { return 1 } // want "."
}

func neededLater() {
	x := one()
	use(x)
	x = 2 // want "."
	panic("skipped for now")
	use(x)
}
