package borrow

import (
	"bytes"
	"fmt"
	"slices"
	"sort"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"
)

type inner struct{ x, y int }

func (i *inner) setX()        { i.x = 1 } // claims: i r() w(x)
func (i inner) sum() int      { return i.x }
func (i *inner) self() *inner { return i }

type T struct {
	inner
	a, b int
	arr  [4]byte
	list []int
	next *T
	mu   sync.Mutex
	once sync.Once
	hits atomic.Int64
	buf  bytes.Buffer
	text strings.Builder
}

var (
	keptT   *T
	keptInt *int
	keptFn  func()
)

func unused(p *T)             {}                             // claims: p r() w()
func isNil(p *T) bool         { return p == nil }            // claims: p r() w()
func move(p *T)               { p.a = p.b }                  // claims: p r(b) w(a)
func bump(p *T)               { p.a++ }                      // claims: p r(a) w(a)
func starred(p *T)            { (*p).a = 1 }                 // claims: p r() w(a)
func whole(p, q *inner)       { *p = *q }                    // claims: p r() w(all); q r(all) w()
func number(p *int)           { *p = 1 }                     // claims: p r() w(all)
func viaCallee(p *T)          { move(p) }                    // claims: p r(b) w(a)
func viaField(p *T)           { number(&p.b) }               // claims: p r() w(b)
func promotedField(p *T) int  { return p.y }                 // claims: p r(inner) w()
func promotedMethod(p *T)     { p.setX() }                   // claims: p r() w(inner)
func promotedCopy(p *T) int   { return p.sum() }             // claims: p r(inner) w()
func copied(p *inner) int     { return p.sum() }             // claims: p r(all) w()
func element(p *T)            { p.arr[p.a] = 1 }             // claims: p r(a) w(arr)
func copies(p *T, s []byte)   { copy(p.arr[1:], s) }         // claims: p r() w(arr)
func asText(p *T) string      { return string(p.arr[:]) }    // claims: p r(arr) w()
func appends(p *T)            { p.list = append(p.list, 1) } // claims: p r(list) w(list)
func behindSlice(p *T)        { p.list[0] = 1 }              // claims: p r(list) w()
func behindPointer(p *T)      { p.next.a = 1 }               // claims: p r(next) w()
func storedPointer(p *T) *int { return &p.next.a }           // claims: p r(next) w()
func counts(p *T)             { p.hits.Add(1) }              // claims: p r(hits) w(hits)
func buffers(p *T)            { p.buf.WriteString("x") }     // claims: p r(buf) w(buf)
func builds(p *T)             { p.text.WriteString("x") }    // claims: p r(text) w(text)
func generic[E any](p *E) E   { return *p }                  // claims: p r(all) w()
func instance(p *T) int       { return generic(&p.a) }       // claims: p r(a) w()
func zero(s []byte)           { clear(s) }
func viaSlice(p *T)           { zero(p.arr[:]) }                // claims: p r() w(arr)
func onTheSpot(p *T)          { func() { p.a = 1 }() }          // claims: p r() w(a)
func deferred(p *T)           { defer func() { p.a = 1 }() }    // claims: p r() w(a)
func runsOnce(p *T)           { p.once.Do(func() { p.a = 1 }) } // claims: p r(once) w(a once)

type twin inner

func converted(p *twin) { (*inner)(p).setX() } // claims: p r() w(x)

func locked(p *T) int { // claims: p r(a mu) w(mu)
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.a
}

func aliased(p *T) { // claims: p r() w(b)
	q := &p.b
	r := q
	*r = 1
}

func last(p *T) int { // claims: p r(a next) w()
	n := p
	for n.next != nil {
		n = n.next
	}
	return n.a
}

func localHelper(p *T) { // claims: p r(a) w(a)
	var step func()
	step = func() {
		if p.a++; p.a < 9 {
			step()
		}
	}
	step()
}

func sorts(p *T) bool { // claims: p r(a b list) w()
	sort.Slice(p.list, func(i, j int) bool { return i < p.a })
	return slices.ContainsFunc(p.list, func(n int) bool { return n == p.b })
}

func iterates(p *T, seq func(func(int) bool)) { // claims: p r() w(a)
	for p.a = range seq {
	}
}

func expr(p *T)   { p.a = 1; term(p) }      // claims: p r(b) w(inner a)
func term(p *T)   { print(p.b); factor(p) } // claims: p r(b) w(inner a)
func factor(p *T) { p.setX(); expr(p) }     // claims: p r(b) w(inner a)

func swaps(p, q *T)     { p.a = 1; swaps(q, p) } // claims: p r() w(a); q r() w(a)
func leaksLate(p, q *T) { keptT = q; leaksLate(nil, p) }

func returned(p *T) *T                                     { return p }
func named(p *T) (q *T)                                    { q = p; return }
func fieldAddress(p *T) *int                               { return &p.a }
func sliced(p *T) []byte                                   { return p.arr[:] }
func grown(p *T) []byte                                    { return append(p.arr[:0], 1) }
func arrayPointer(p *T) *[2]byte                           { return (*[2]byte)(p.arr[:]) }
func stored(p *T)                                          { keptT = p }
func storedInItself(p *T)                                  { p.next = p }
func storedAlias(p *T)                                     { q := &p.a; keptInt = q }
func storedByAddress(p *T)                                 { q := &p; keptT = *q }
func inLiteral(p *T) []*T                                  { return []*T{p} }
func asKey(p *T, m map[*T]int)                             { m[p] = 1 }
func sent(p *T, c chan *T)                                 { c <- p }
func thrown(p *T)                                          { panic(p) }
func boxed(p *T)                                           { var x any = p; fmt.Print(x) }
func printed(p *T)                                         { fmt.Print(&p.a) }
func started(p *T)                                         { go move(p) }
func startedMethod(p *T)                                   { go p.setX() }
func startedClosure(p *T)                                  { go func() { p.a = 1 }() }
func bound(p *T)                                           { keptFn = p.setX }
func captured(p *T)                                        { keptFn = func() { p.a = 1 } }
func capturedByLocal(p *T)                                 { f := func() { p.a = 1 }; keptFn = f }
func capturedWithin(p *T)                                  { func() { keptFn = func() { p.a = 1 } }() }
func keep(f func())                                        { keptFn = f }
func capturedByCallee(p *T)                                { keep(func() { p.a = 1 }) }
func fromClosure(p *T)                                     { keptT = func() *T { return p }() }
func viaResult(p *T)                                       { p.self().x = 1 }
func dynamic(p *T, f func(*T))                             { f(p) }
func gather(ps ...*T)                                      { keptT = ps[0] }
func variadic(p *T)                                        { gather(p) }
func hold[E any](e E) E                                    { return e }
func viaTypeParam(p *T)                                    { keptT = hold(p) }
func laundered(p *T) uintptr                               { return uintptr(unsafe.Pointer(&p.a)) }
func methodExpr(p *T) *inner                               { return (*T).self(p) }
func lent(p *sync.RWMutex)                                 { _ = p.RLocker() }
func published(p *atomic.Pointer[T], q *T)                 { p.Store(q) } // claims: p r(v) w(v)
func eitherKind[A ~[2]int | ~[]int](p *struct{ a A }) *int { return &p.a[0] }
