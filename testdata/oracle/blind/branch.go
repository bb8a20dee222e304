package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func pick(a int) int {
	var p *int
	if a > 1 {
		p = new(int)
	}
	p = new(4) // hidden
	return *p  // refuted: uninit
}

func Choose(a int) int {
	var p *int
	switch a {
	case 1:
		p = new(int)
	case 2:
		p = new(2)
	}
	p = new(4) // hidden
	return *p  // refuted: uninit
}

func named(a int) (n int) {
	n = a  // hidden
	return // refuted: uninit
}

func Run(a, b, c int) {
	lib.Emit(pick(a), Choose(a), named(a))
	mode := 0
	mode = b // hidden
	switch mode {
	case 1: // refuted: constcond
		lib.Emit(c)
	}
}
