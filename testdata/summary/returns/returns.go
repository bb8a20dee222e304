package returns

import "strings"

type T struct{ n int }

var global int

func add(a, b int) int            { return a + b/2 + a<<3 }           // claims: always returns
func store(n int)                 { global = add(n, n) }              // claims: always returns
func ratio(a, b float64) float64  { return a / b }                    // claims: always returns
func lookup(m map[string]int) int { return m["k"] }                   // claims: always returns
func isNil(err error) bool        { return err == nil }               // claims: always returns
func prefix(s string) bool        { return strings.HasPrefix(s, "") } // claims: always returns
func first(a [2]int) int          { return a[0] }                     // claims: always returns
func tests(x any) bool            { _, ok := x.(int); return ok }     // claims: always returns
func rescue()                     { _ = recover() }                   // claims: always returns; may recover
func indirect()                   { rescue() }                        // claims: always returns
func nested()                     { func() { _ = recover() }() }      // claims: always returns

func divide(a, b int) int            { return a / b }
func reduce(a, b int)                { a %= b }
func shift(a, b int) int             { return a << b }
func index(s []int) int              { return s[0] }
func element(a [2]int, i int) int    { return a[i] }
func cut(s string) string            { return s[1:] }
func field(p *T) int                 { return p.n }
func promoted(s struct{ *T }) int    { return s.n }
func asserts(x any) int              { return x.(int) }
func equal(a, b any) bool            { return a == b }
func same[C comparable](a, b C) bool { return a == b }
func hash(m map[any]int, k any) int  { return m[k] }
func keyed(k any) map[any]int        { return map[any]int{k: 1} }
func insert(m map[int]int)           { m[0] = 1 }
func toArray(s []int) [1]int         { return [1]int(s) }
func sized(n int) []int              { return make([]int, n) }
func receive(c chan int) int         { return <-c }
func call(f func())                  { f() }
func recursive(n int) int            { return recursive(n) }
func repeat(n int) string            { return strings.Repeat("x", n) }

func sum(s []int) (n int) { // claims: always returns
	for _, v := range s {
		n += v
	}
	return n
}

func spins(n int) {
	for n != 0 {
		n += 2
	}
}

func jumps() {
again:
	goto again
}

func switches(a, b any) {
	switch a {
	case b:
	}
}
