package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

// An element's address repeats even where its value does not.
func Run(a, b, c int) {
	list := []int{1, 2}
	for range 3 {
		list[a&1] = b
	}
	list[a&1] = b + 1
	lib.Emit(list[a&1])
	list[a&1] *= 2
	lib.Emit(list[a&1])
}
