package rules

func wrongCounter() {
	j := 0
	for i := 0; i < 10; j++ { // held by constcond/endless-loop
		use(j)
	}
}

func aroundEndlessLoop() {
	for y := 0; y < 4; y++ { // held by constcond/unchanged-loop
		for x := 0; x < 4; y++ {
			use(x, y)
		}
	}
	use()
}

func shadowedError() {
	var err error
	if ok() {
		err := try()
		use(err)
	}
	if err != nil { // held by constcond/uninitialized
		use()
	}
}

func testBelowUse() {
	p, err := read()
	n := p.n
	if p == nil || err != nil { // held by constcond/nil-use
		return
	}
	use(n)
}

func newT() *T { return &T{} }

func testsConstructor() {
	if c := newT(); c == nil { // held by constcond/callee
		use()
	}
}

func digit(c byte) {
	if 0 <= c && c < 10 { // held by constcond/spelled-range
		use()
	}
}

func implied(n int) {
	if n > 5 && n > 3 { // held by constcond/ranges
		use()
	}
}

func asserts(n uint) {
	if n < 0 { // held by constcond/assertion
		panic("negative")
	}
}

func farNilTest(p *T) {
	p.n++
	use(1)
	use(2)
	use(3)
	use(4)
	use(5)
	if p != nil { // held by constcond/far-nil-test
		use(p)
	}
}

type state struct{ ready bool }

func readsBack(s *state) {
	s.ready = true
	if !s.ready { // held by constcond/read-back
		use()
	}
}

func returnsComparison(n int) bool {
	if n == 0 {
		return n == 0 // held by constcond/stored-comparison
	}
	return ok()
}

func namesTheRest(done bool) {
	if done {
		use(1)
	} else if !done { // held by constcond/what-is-left
		use(2)
	} else {
		use(3)
	}
}

func editedByHand() {
	mode := "fast"
	if mode == "slow" { // held by constcond/setting
		use()
	}
}

func series() {
	first := true
	if ok() {
		if !first { // held by constcond/first-of-series
			use(",")
		}
		first = false
	}
	if ok() {
		if !first {
			use(",")
		}
		first = false
	}
}

func testsTwice(ready bool) {
	if ready {
		return
	}
	use()
	if ready { // held by constcond/cuts-nothing-off
		panic("unreachable")
	}
}

func staleFlag() {
	err := try()
	if err != nil {
		return
	}
	try()
	failed := err != nil // held by constcond/same-mistake
	if failed {
		use()
	}
}

func fillsTwice(m map[string]int) map[string]int {
	if m == nil {
		m = make(map[string]int)
	}
	m["a"] = count()
	if m == nil { // held by constcond/fills-if-nil
		m = make(map[string]int)
	}
	return m
}
