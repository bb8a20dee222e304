// A closure that has a graph of its own reads a variable whose value went to an inner :=.
package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func Run(a, b, c int) {
	var target *int
	if a > 0 {
		target := &b
		lib.Emit(target)
	}
	func() {
		defer lib.Rescue(&c)
		lib.Emit(*target)
	}()
}
