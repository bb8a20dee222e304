package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func Run(a, b, c int) {
	whole := make([]int, 3)
	var own []int
	own = whole[:0] // hidden
	for range 2 {
		own = append(own, a) // refuted: deadstore
	}
	lib.Emit(whole)
}
