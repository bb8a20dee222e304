package redundant

import (
	"regexp"
	"strings"

	"fixes/lib"
)

func use(...any)
func one() int
func change(*int) int

func operators(a, b int) int {
	area := a * b
	use(area)
	use(1 / (a * b))
	return a * b
}

func calls(s string) {
	lower := strings.ToLower(s)
	use(lower)
	use(strings.ToLower(s))
}

func elements(s []int, i int) int {
	next := s[i+1]
	if next < 0 {
		return 0
	}
	return 2 * s[i+1]
}

func floats(a, b float64) float64 {
	d := a*a + b*b
	if d > 1 {
		return 1
	}
	return a*a + b*b
}

func matching(p, s string) (bool, int) {
	re := regexp.MustCompile(p)
	n := re.NumSubexp()
	return regexp.MustCompile(p).MatchString(s), n + 1
}

func probableSlips(a, b string) bool {
	left := strings.ToUpper(a)
	right := strings.ToUpper(a) //nofix
	use(right, b)
	return left == strings.ToUpper(a) //nofix
}

func equalByChance(a, b int) {
	const columns, tabWidth = 8, 8
	cells := a * columns
	use(cells)
	use(a * tabWidth) //nofix
	fits := a < b
	use(fits)
	use(a < b) //nofix
	best := one()
	use(best)
	best = a + b
	use(best)
	use(a + b) //nofix
}

func address(s []int, i int) *int {
	p := &s[i+1]
	s[i+1] = 0 //nofix
	return p
}

func commaOK(m map[int]int, k int) (int, int, bool) {
	old := m[k*2]
	v, ok := m[k*2] //nofix
	return old, v, ok
}

func selfAssignment(a, b int) {
	x := a * b
	use(x)
	x = a * b //nofix
	use(x)
}

func comment(a, b int) {
	x := a * b
	use(x)
	use(a * /* keep */ b) //nofix
}

func changedLater(a, b int) {
	x := a * b
	use(a * b) //nofix
	change(&x)
}

func fused(a, b, c float64) (float64, float64) {
	x := float64(a * b)
	use(x)
	return c, a*b + c //nofix
}

func secretPath(a, b int) {
	var o lib.Outer
	o.N = a * b
	use(a*b, o) //nofix
}

func unevaluated(rows [][2]int, a, b int) {
	x := max(a, b)
	for i := range rows[max(a, b)] { //nofix
		use(i, x)
	}
}
