// Each function asks for a path from start to goal that does not pass work.
package fixture

func start()
func goal()

type table struct{ shared bool }

func plain(a bool) {
	start()
	if a {
		work()
	}
	goal() // witness: !a
}

func testedTwice(a, b int) {
	if a < b {
		start()
	}
	if b > a {
		work()
	}
	goal()
}

func changedBetween(a, b int) {
	if a < b {
		start()
	}
	a++
	if a < b {
		work()
	}
	goal() // witness: !a < b
}

func fieldTestedTwice(t *table) {
	if t.shared {
		start()
	}
	if t.shared {
		work()
	}
	goal()
}

func flagSetBeside() {
	held := false
	if flip() {
		start()
		held = true
	}
	for range 100 {
		see(held)
	}
	if held {
		work()
	}
	goal()
}

func combinedBeforeTheStart(p, q *int) {
	if p == nil && q == nil {
		return
	}
	for i := 0; i < 100; i++ {
		see(i)
	}
	if p == nil {
		start()
		if q == nil {
			goal()
		}
	}
}

func changedByALoopBeforeTheStart(p, q *int) {
	if p == nil && q == nil {
		return
	}
	for flip() {
		q = fresh()
	}
	if p == nil {
		start()
		if q == nil {
			goal() // witness: q == nil
		}
	}
}

func pastACountingLoop() {
	start()
	n := 0
	for n != 1000 {
		n++
	}
	goal() // witness: n != 1000 n != 1000 !n != 1000
}

func onTheNextPass() {
	for first := true; ; first = false {
		if !first {
			goal() // witness: !first
		}
		start()
	}
}

func assumedToStop(a bool) {
	start()
	if a {
		cleanup()
		goal()
	}
}

func twoGoals(a bool) {
	start()
	if a {
		goal() // witness: a
	} else {
		goal() // witness: !a
	}
}

func manyBranchesThatDoNotMatter(a, b, c, d, e, f, g, h, wanted bool) {
	if wanted {
		start()
	}
	see(a && flip() || b && flip() || c && flip() || d && flip())
	see(e && flip() || f && flip() || g && flip() || h && flip())
	if !wanted {
		goal()
	}
}
