package strict

import "checks/lib"

func bothArms(a, b int) {
	if lib.Pick() { // want `every branch computes a \* b \+ 1,`
		lib.Use(a*b + 1)
	} else {
		lib.Use(1+b*a, 2)
	}
}

func earlyReturn(a, b int) int {
	if lib.Pick() { // want `every branch computes a \* b`
		return a*b + 1
	}
	return a * b
}

func outermost(a, b, mode int) {
	switch mode { // want `every branch computes a - b`
	case 1:
		if lib.Pick() {
			lib.Use(a - b)
		} else {
			lib.Use(a-b, 1)
		}
	default:
		lib.Use(a-b, 2)
	}
}

func operandChanges(a, b int) {
	if lib.Pick() {
		lib.Use(a * b)
	} else {
		a++
		lib.Use(a * b)
	}
}

func notEveryArm(a, b, mode int) {
	switch mode {
	case 1:
		lib.Use(a * b)
	case 2:
		lib.Use(a*b, 2)
	}
}

func alreadyComputed(a, b int) {
	if a*b > 0 {
		lib.Use(a * b)
	} else {
		lib.Use(a*b, 2)
	}
}

func afterTheJoin(a, b int) {
	if lib.Pick() {
		lib.Use(a * b)
	}
	lib.Use(a * b)
}
