package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func result(a int) (n int) {
	defer lib.Swallow() // hidden
	n = 1               // refuted: deadstore
	n = 10 / a
	return n
}

func survive() {
	defer lib.Swallow() // hidden
	panic("stop")
}

func Run(a, b, c int) {
	lib.Emit(result(a))
	done := false
	if b > 0 {
		done = true // refuted: deadstore
		survive()
	}
	if done { // refuted: constcond
		lib.Emit(c)
	}
}
