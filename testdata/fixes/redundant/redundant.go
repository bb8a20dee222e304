package redundant

import (
	"regexp"
	"strings"

	"fixes/lib"
)

func use(...any)
func one() int
func change(*int) int

type flag bool

func operators(a, b int) int {
	area := a * b
	use(area, b*a)      // want "."
	use((a * b) / area) // want "."
	return a * b        // want "."
}

func calls(s string) {
	lower := strings.ToLower(s)
	use(lower, strings.ToLower(s)) // want "."
}

func localsStayUsed() {
	a, b := one(), one()
	x := a * b
	y := a * b // want "."
	use(x, y)
}

func parts(a, b int) {
	var box struct{ sides [2]int }
	box.sides[1] = a + b
	use(a+b, box) // want "."
}

func elements(s []int, i int) int {
	next := s[i+1]
	return next * s[i+1] // want "."
}

func floats(a, b, c float64) (float64, float64, float64) {
	d := a*a + b*b
	return d, a*a + b*b, c // want "."
}

func matching(p, s string) (bool, int) {
	re := regexp.MustCompile(p)
	n := re.NumSubexp()
	return regexp.MustCompile(p).MatchString(s), n + 1 // want "."
}

// The rest have no fix.

func address(s []int, i int) *int {
	p := &s[i+1]
	s[i+1] = 0 // want "."
	return p
}

func commaOK(m map[int]int, k int) (int, int, bool) {
	old := m[k*2]
	v, ok := m[k*2] // want "."
	return old, v, ok
}

func otherType(a, b int) (bool, flag) {
	less := a < b
	return less, a < b // want "."
}

func selfAssignment(a, b int) {
	x := a * b
	use(x)
	x = a * b // want "."
	use(x)
}

func comment(a, b int) {
	x := a * b
	use(x, a* /* keep */ b) // want "."
}

func changedLater(a, b int) {
	x := a * b
	use(a*b, change(&x)) // want "."
}

func fused(a, b, c float64) (float64, float64) {
	x := float64(a * b)
	return x, a*b + c // want "."
}

func mutated(p string) bool {
	first := regexp.MustCompile(p)
	second := regexp.MustCompile(p) // want "."
	second.Longest()
	return first.MatchString(p) && second.MatchString(p)
}

func secretPath(a, b int) {
	var o lib.Outer
	o.N = a * b
	use(a*b, o) // want "."
}

func unevaluated(rows [][2]int, a, b int) {
	x := max(a, b)
	for i := range rows[max(a, b)] { // want "."
		use(i, x)
	}
}
