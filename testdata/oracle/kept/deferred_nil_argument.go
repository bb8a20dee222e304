package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func show(p *int) { lib.Emit(*p) }

func Run(a, b, c int) {
	defer show(nil)
	lib.Emit(a)
}
