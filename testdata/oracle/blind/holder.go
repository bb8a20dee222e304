package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func Run(a, b, c int) {
	sum := a*b + c
	lib.Emit(sum)
	sum++                  // hidden
	lib.Emit(a*b+c, sum+c) // refuted: redundant
}
