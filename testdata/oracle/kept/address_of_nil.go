package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

// &*p panics when p is nil, so it cannot move out of a loop that may not run.
func moved(p *int, n int) {
	for range n & 3 {
		lib.Emit(&*p != nil)
	}
}

func Run(a, b, c int) { moved(nil, a) }
