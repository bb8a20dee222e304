package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

// An array is not evaluated where only its length is used.
func Run(a, b, c int) {
	var zero int
	var list []int
	for range [2]int{a / zero} {
		lib.Emit(len([2]int(list)))
	}
}
