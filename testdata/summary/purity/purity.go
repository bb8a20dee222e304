package purity

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"
)

type T struct {
	mu   sync.Mutex
	n    int
	next *T
}

type Point struct{ X, Y int }

var (
	limit  int
	errBad = errors.New("bad")
)

func square(n int) int                { return n * n }                       // claims: self-contained
func (p Point) Moved() Point          { p.X++; return p }                    // claims: self-contained
func tail(s []int) []int              { return s[1:] }                       // claims: self-contained
func size(s []int) int                { return len(s) }                      // claims: self-contained
func initial(s string) string         { return s[:1] + string(s[0]) }        // claims: self-contained
func (t *T) addr() *int               { return &t.n }                        // claims: self-contained
func trimmed(s string) string         { return strings.TrimSpace(s) }        // claims: self-contained
func key(s string) string             { return strings.ToLower(trimmed(s)) } // claims: self-contained; costly
func words(s string) int              { return len(strings.Fields(s)) }      // claims: self-contained; costly
func compile(s string) *regexp.Regexp { return regexp.MustCompile(s) }       // claims: self-contained; costly
func onTheSpot(n int) int             { return func() int { return n }() }   // claims: self-contained
func larger[N ~int](a, b N) N         { return max(a, b) }                   // claims: self-contained

func (t *T) get() int                      { return t.n }       // claims: repeatable
func (t *T) following() *T                 { return t.next }    // claims: repeatable
func head(s []int) int                     { return s[0] }      // claims: repeatable
func count(m map[int]int) int              { return len(m) }    // claims: repeatable
func text(b []byte) string                 { return string(b) } // claims: repeatable
func over(n int) bool                      { return n > limit } // claims: repeatable
func sentinel() error                      { return errBad }    // claims: repeatable
func array(s []int) [1]int                 { return [1]int(s) } // claims: repeatable
func viaEmbedded(s struct{ *Point }) Point { return s.Moved() } // claims: repeatable

func fresh() *T               { return &T{} }            // claims: harmless
func freshToo() *T            { return fresh() }         // claims: harmless
func copyOf(n int) *int       { return &n }              // claims: harmless
func list() []int             { return []int{1} }        // claims: harmless
func all(s ...int) []int      { return s }               // claims: self-contained
func packed() []int           { return all(1) }          // claims: harmless
func bytesOf(s string) []byte { return []byte(s) }       // claims: harmless
func window(a [2]int) []int   { return a[:] }            // claims: harmless
func failure() error          { return errors.New("x") } // claims: harmless
func pipe() chan int          { return make(chan int) }  // claims: harmless

func set(t *T)                      { t.n = 1 }
func bump() int                     { limit++; return limit }
func push(s []int) []int            { return append(s, 1) }
func fill(a, b []int)               { copy(a, b) }
func drop(m map[int]int)            { delete(m, 0) }
func now() int64                    { return time.Now().Unix() }
func format(n any) string           { return fmt.Sprint(n) }
func queued(c chan int) int         { return len(c) }
func loaded(n *atomic.Int32) int32  { return n.Load() }
func apply(f func() int) int        { return f() }
func name(s fmt.Stringer) string    { return s.String() }
func where() uintptr                { return uintptr(unsafe.Pointer(new(int))) }
func rescued() any                  { return recover() }
func crash() int                    { panic("x") }
func store[S ~[]int](s S)           { s[0] = 1 }
func convert[S ~[]byte](s string) S { return S(s) }

func (t *T) locked() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.n
}

func anyKey(m map[int]int) int { // claims: harmless; costly
	for k := range m {
		return k
	}
	return 0
}

func sum(s []int) (n int) { // claims: repeatable; costly
	for _, v := range s {
		n += v
	}
	return n
}

func fixed(n int) int { // claims: self-contained
	for i := 0; i < 4; i++ {
		n *= n
	}
	for range 2 {
		n++
	}
	return n
}

func even(n int) bool { return n == 0 || odd(n-1) }  // claims: self-contained; costly
func odd(n int) bool  { return n != 0 && even(n-1) } // claims: self-contained; costly

func ping(n int) int { return pong(n) }
func pong(n int) int { limit = n; return ping(n) }

func doubled(s string) string { // claims: self-contained; costly
	var b strings.Builder
	for _, r := range s {
		b.WriteRune(r)
		b.WriteRune(r)
	}
	return b.String()
}

func appendTo(b *strings.Builder) { b.WriteString("x") }

func reversed(s string) string { // claims: self-contained; costly
	var out []byte
	in := []byte(s)
	for i := range in {
		out = append(out, in[len(in)-1-i])
	}
	return string(out)
}

func built() *T { // claims: harmless
	t := new(T)
	t.n = 1
	return t
}

func sometimesShared(s []int) {
	own := make([]int, 1)
	if len(s) > 0 {
		own = s
	}
	own[0] = 1
}

func sharedThroughPointer(s []int) {
	own := make([]int, 1)
	p := &own
	*p = s
	own[0] = 1
}

func sharedElement(t *T) {
	own := []*T{t}
	own[0].n = 1
}

func sharedByRange(list []*T) {
	for _, t := range list {
		t.n = 1
	}
}

func sharedByTypeSwitch(x any) {
	switch t := x.(type) {
	case *T:
		t.n = 1
	}
}

func sharedByLiteral(t *T) { func(u *T) { u.n = 1 }(t) }
