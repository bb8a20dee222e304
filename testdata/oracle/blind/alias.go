package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func Run(a, b, c int) {
	p := new(int)
	q := lib.Same(p)
	before := *p*a + b
	*q = 5             // hidden
	lib.Emit(*p*a + b) // refuted: redundant
	lib.Emit(before, q)

	var x int
	lib.Keep(&x) // hidden
	x = c        // refuted: deadstore
	lib.Poke()
	x = 0
	lib.Emit(x)
}
