package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func Run(a, b, c int) {
	found := false
	var total int
	sum := a*b + c
	func() {
		found, total, a = true, 1, a+1 // hidden
	}()
	if found { // refuted: constcond
		lib.Emit(sum)
	}
	lib.Emit(total)   // refuted: uninit
	lib.Emit(a*b + c) // refuted: redundant
	for range 3 {
		lib.Emit(b * c) // refuted: loopinvariant
		func() {
			b++ // hidden
		}()
	}
}
