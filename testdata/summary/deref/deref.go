package deref

import (
	"io"
	"os"
	"sync"
	"unsafe"
)

type inner struct{ k int }

func (i *inner) tolerant() {}

type T struct {
	inner
	mu   sync.Mutex
	n    int
	arr  [2]int
	next *T
}

func (t T) byValue()    {}
func (t *T) safe() bool { return t != nil && t.n > 0 }
func (t *T) get() int   { return t.n } // claims: *t

func star(p *int) int          { return *p }           // claims: *p
func address(p *T) *int        { return &p.n }         // claims: *p
func lock(p *T)                { p.mu.Lock() }         // claims: *p
func unlockLater(p *T)         { defer p.mu.Unlock() } // claims: *p
func copied(p *T)              { p.byValue() }         // claims: *p
func promoted(p *T)            { p.tolerant() }        // claims: *p
func method(p *T) int          { return p.get() }      // claims: *p
func second(n int, p *int) int { return star(p) }      // claims: *p
func insert(m map[int]int)     { m[0]++ }              // claims: *m
func call(f func())            { f() }                 // claims: *f
func closes(c io.Closer)       { c.Close() }           // claims: *c
func widens(c io.ReadCloser)   { closes(c) }           // claims: *c
func asserts(x any) int        { return x.(int) }      // claims: *x
func index(p *[2]int) []int    { return p[:] }         // claims: *p
func both(p, q *int) bool      { return *p < *q }      // claims: *p; *q
func left(p, q *bool) bool     { return *p || *q }     // claims: *p
func generic[E any](p *E) E    { return *p }           // claims: *p
func instance(p *int) int      { return generic(p) }   // claims: *p

func tolerated(p *T) bool      { return p.safe() }
func lookup(m map[int]int) int { return m[0] }
func remove(m map[int]int)     { delete(m, 0) }
func boxed(f *os.File)         { closes(f) }
func tests(x any) bool         { _, ok := x.(int); return ok }
func length(p *T) int          { return len(p.arr) }
func size(p *T) uintptr        { return unsafe.Sizeof(*p) }
func later(p *T) func() int    { return func() int { return p.n } }
func bound(p *T) func() int    { return p.get }
func elsewhere(p *T)           { go p.get() }
func always(p *T)              { panic("x") }
func variadic(ps ...*int) int  { return *ps[0] }

func indexesOnly(p *T) {
	for range p.arr {
	}
}

func guarded(p *T) int {
	if p == nil {
		return 0
	}
	return p.n
}

func defaulted(p *T) int {
	if p == nil {
		p = new(T)
	}
	return p.n
}

func defaultedThroughPointer(p *T) int {
	q := &p
	*q = new(T)
	return p.n
}

func defaultedByClosure(p *T) int {
	func() { p = new(T) }()
	return p.n
}

func defaultedByRange(p *T, list []*T) int {
	for _, p = range list {
	}
	return p.n
}

func insists(p *T) int { // claims: *p
	if p == nil {
		panic("nil")
	}
	return p.n
}

func quitIf(b bool) {
	if b {
		os.Exit(1)
	}
}

func quits(p *T) int {
	quitIf(p == nil)
	return p.n
}

func quitsInClosure(p *T) int {
	check := func() { quitIf(p == nil) }
	check()
	return p.n
}

func failsTest(t interface{ FailNow() }, p *T) int {
	if p == nil {
		t.FailNow()
	}
	return p.n
}

func quitsAfterwards(p *T) { quitIf(p.n == 0) } // claims: *p

func recovers(p, q *T) int { // claims: *p
	p.n++
	defer func() { _ = recover() }()
	return q.n
}

func bothArms(b bool, p, q *T) { // claims: *p
	if b {
		p.n = 1
	} else {
		p.n = q.n
	}
}

func cases(n int, p, q *T) { // claims: *p
	switch {
	case p.n > 0, q.n > 0:
	default:
		q.n++
	}
}

func breaksEarly(n int, p *T) {
	switch {
	default:
		if n > 0 {
			break
		}
		p.n++
	}
}

func walks(p *T) { // claims: *p
	for p.next != nil {
		p = p.next
	}
}

func inLoop(n int, p *T) {
	for range n {
		p.n++
	}
}

func secondPass(p, q *T) {
	for i := 0; ; p = q {
		if i++; i > 1 {
			p.n++
			return
		}
	}
}

func skips(b bool, p *T) {
	if b {
		goto end
	}
	p.n++
end:
}

func selects(c chan int, p *T) {
	select {
	case p.n = <-c:
	default:
	}
}

func iterates(seq func(func() bool)) { // claims: *seq
	for range seq {
	}
}
