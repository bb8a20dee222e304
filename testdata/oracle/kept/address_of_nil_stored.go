package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

// &*p panics when p is nil, so a dead store of it cannot simply go.
func removed(p *int) {
	var q *int
	q = &*p
	q = new(int)
	lib.Emit(q)
}

func Run(a, b, c int) { removed(nil) }
