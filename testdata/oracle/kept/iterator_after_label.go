// An iterator loop right after a label is not the loop that a goto to the label makes.
package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func Run(a, b, c int) {
	n := 0
again:
	lib.Emit(a)
	for range lib.Stubborn(n) {
		lib.Emit(n * 2)
	}
	if n++; n < 3 {
		goto again
	}
}
