// Package causes has conditions whose cause lies behind another variable.
package causes

func staleBehindFlag(put func() error) bool {
	err := put()
	if err != nil {
		return false
	}
	put()
	failed := err != nil
	println()
	if failed { // want `failed is false, because err is nil after the test on line 6`
		return false
	}
	return true
}

func nilMapBehindFlag(key string) int {
	var sizes map[string]int
	size, ok := sizes[key]
	if ok { // want `ok is false, because sizes is nil from its declaration on`
		return size
	}
	return 0
}

func assignmentNeverRuns() {
	var names []string
	found := false
	for range names {
		found = true
	}
	if found { // want `found is false, because line 31 never runs: names is nil from its declaration on`
		println()
	}
}

func operandTwice(s []byte, i int) {
	if s[i] == '%' && s[i+1] > '0' && s[i+1] > '0' { // want `this operand is written twice in the condition`
		println()
	}
}

func innerLoopNeverEnds(visit func(x, y int)) {
	for y := 0; y < 4; y++ {
		for x := 0; x < 4; y++ {
			visit(x, y)
		}
	}
	println()
}

type request struct{ kind int }

func fieldTestedBefore(r *request) {
	if r.kind == 1 {
		if r.kind == 2 { // want `r.kind == 2 is always false: r.kind is 1 after the test on line 56`
			println()
		}
	}
}

func nilOnTheLeft(r *request) int {
	kind := r.kind
	if nil == r { // want `nil == r is always false: r is dereferenced on line \d+`
		return 0
	}
	return kind
}
