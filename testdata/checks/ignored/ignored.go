package ignored

import "checks/lib"

func sameLine() int {
	n := 1 //flowvet:ignore deadstore kept for the example
	n = 2
	return n
}

func lineAbove() int {
	//flowvet:ignore uninit,deadstore kept for the example
	n := 1
	n = 2 // want `assigned to n`
	n = 3
	return n
}

//flowvet:ignore deadstore kept for the example
func whole() {
	n := 1
	n = 2
	lib.Use(n)
}

func otherTools() int {
	n := 1 //nolint:ineffassign
	//lint:ignore SA4006 kept for the example
	n = 2
	n = 3 //nolint:errcheck // want `assigned to n`
	n = 4
	return n
}

func stale() int {
	n := 1 //flowvet:ignore deadstore no longer so // want `ignores a finding that is not there`
	return n
}

func neededWhenStrict() int {
	n := 0 //flowvet:ignore deadstore only the strict level reports this
	n = 1
	return n
}
