package shadow

import "checks/lib"

func value() int {
	var n int
	if lib.Pick() {
		n, err := lib.Load()
		lib.Use(n, err)
	}
	return n // want `n is always 0 here: the := on line 8 declares a new n`
}

func oneArm() int {
	var n int
	if lib.Pick() {
		n := lib.Number()
		lib.Use(n)
	} else {
		n = 2
	}
	return n // want `n may still be 0 here`
}

func lostError() error {
	var err error
	if lib.Pick() {
		n, err := lib.Load()
		if err != nil {
			return err
		}
		lib.Use(n)
		n, err = lib.Load()
		lib.Use(n)
	}
	return err // want `err is always nil here`
}

func inClosure(do func(func())) int {
	var n int
	do(func() {
		n := lib.Number()
		lib.Use(n)
	})
	return n // want `n is always 0 here`
}

func handled() (n int, err error) {
	for lib.Pick() {
		err := lib.Try()
		if err != nil {
			return n, err
		}
		n++
	}
	return n, err
}

func logged() (err error) {
	if err := lib.Try(); err != nil {
		lib.Use(err)
	}
	return
}

func assignedAfterwards() int {
	var n int
	if lib.Pick() {
		n := lib.Number()
		lib.Use(n)
	}
	n = 3
	return n
}

func otherType() int {
	var n int
	if lib.Pick() {
		n := "one"
		lib.Use(n)
	}
	return n
}

func zeroOnTheOtherPath() (n int, ok bool) {
	for lib.Pick() {
		n := lib.Number()
		if n > 0 {
			return n, true
		}
	}
	return
}

func expectsNoValue(pool []*lib.Node) *lib.Node {
	var n *lib.Node
	if lib.Pick() {
		n := new(lib.Node)
		pool = append(pool, n)
	}
	if len(pool) > 0 {
		n = pool[0]
	}
	if n == nil {
		n = new(lib.Node)
	}
	return n
}

func copiedOnPurpose() lib.Node {
	var blank lib.Node
	for lib.Pick() {
		blank := blank
		blank.Value = 1
		lib.Use(blank)
	}
	return blank
}

func returnedWhereFound(m map[int]int) (v int, found bool) {
	if v, ok := m[1]; ok {
		return v, true
	}
	return v, false
}

func onlyItsLengthIsUsed() {
	var table *[2]int
	if lib.Pick() {
		table := new([2]int)
		lib.Use(table)
	}
	for i := range table {
		lib.Use(i)
	}
}

func successByName() (failed int, err error) {
	if lib.Pick() {
		err = lib.Try()
		return failed, err
	}
	for lib.Pick() {
		err := lib.Try()
		if err != nil {
			failed++
		}
	}
	return failed, err
}

func readOnlyInTheOtherRole() {
	var port int
	role := "follower"
	if lib.Pick() {
		role = "leader"
		port := lib.Number()
		lib.Use(port)
	} else {
		port = lib.Number()
	}
	if role == "follower" {
		lib.Use(port)
	}
}

func loggedAndSkipped() (n int, _ error) {
	var err error
	for lib.Pick() {
		if err := lib.Try(); err != nil {
			lib.Use("skipped", err)
			continue
		}
		n++
	}
	return n, err
}

func secondAttemptStartsAfresh(sizes []int) (parts []int) {
	if lib.Pick() {
		parts := []int{lib.Number()}
		if lib.Pick() {
			return parts
		}
	}
	for _, size := range sizes {
		parts = append(parts, size)
	}
	return append(parts, 0)
}

type cursor struct{ at *int }

func (c *cursor) more() bool     { return *c.at < 9 }
func (c *cursor) child() *cursor { return &cursor{c.at} }

func advancedThroughTheChild(c *cursor) {
	for c.more() {
		c := c.child()
		*c.at++
	}
}

func loggedInTheBody(sizes []int) (kept []int, _ error) {
	var err error
	for _, size := range sizes {
		err := lib.Try()
		if err != nil {
			lib.Use("skipped", err)
			continue
		}
		kept = append(kept, size)
	}
	return kept, err
}

func returnedByItsClosure(run func(func() int)) (n int) {
	run(func() int {
		n := lib.Number()
		return n + 1
	})
	return n
}

func declaredWithVar() int {
	var n int
	if lib.Pick() {
		var n = lib.Number()
		lib.Use(n)
	}
	return n // want `the var on line \d+ declares a new n`
}

func namesThatTakeNoValue(list []int) (n int) {
	for n := range list {
		lib.Use(n)
	}
	lib.Use(func(n int) {}, struct{ n int }{})
	return n
}

func countedFromZero(runs []int) (length int) {
	longest := 0
	for _, run := range runs {
		length := run + 1
		longest = max(longest, length)
	}
	for range longest {
		length++
	}
	return
}
