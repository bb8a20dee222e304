package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func nothing(n int) { _ = 10 / n }

// A call without results has no value to repeat.
func Run(a, b, c int) {
	for range 3 {
		nothing(a)
	}
	nothing(b)
	nothing(b)
	lib.Emit(c)
}
