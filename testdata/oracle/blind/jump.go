package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func Run(a, b, c int) {
	var x int
	if a > 1 {
		goto use // hidden
	}
	x = c
	goto use
use:
	lib.Emit(x) // refuted: uninit-complete
}
