package fixture

func bodyIsALoop() {
	x, y := 1, 2
	for range each {
		see(x)
		see(y) // value: 2
		x = 3  // dead: x
		x = 0
	}
	y = 4 // dead: y
}

func mayNotRun() {
	x := 0
	for v := range each { // dead: v
		v = 1
		x = v
	}
	see(x)
}

func assignsAnOuterVariable() {
	x := 0
	for x = range each {
	}
	see(x)
}

func breaks() {
	x := 1
	for range each {
		see(x) // value: 1
		if flip() {
			x = 2
			break
		}
	}
	see(x) // value: non-zero
}

func returns() (n int) {
	x := 1
	for v := range each {
		if flip() {
			x = 2 // dead: x
			n = 3 // dead: n
			return v
		}
		if flip() {
			n = 4
			return
		}
	}
	see(x) // value: 1
	see(n) // value: 0
	return 5
}

func labels() {
	x, y := 1, 1
outer:
	for range each {
		see(x) // value: 1
		for range each {
			see(y) // value: 1
			if flip() {
				x = 0
				break outer
			}
			if flip() {
				y = 0
				break
			}
			if flip() {
				continue outer
			}
		}
		see(y)
		y = 1
	}
	see(x)
	see(y) // value: 1
}

func continuesAPlainLoop() {
outer:
	for flip() {
		x := 1
		for range each {
			x = 2 // dead: x
			continue outer
		}
		see(x) // value: 1
	}
}

func returnsFromThreeDeep() int {
	x := 1
	for range each {
		for range each {
			for v := range each {
				x = 2 // dead: x
				return v
			}
		}
	}
	see(x) // value: 1
	return 0
}

func jumpsOut() {
	x := 1
	for range each {
		for range each {
			if flip() {
				x = 2
				goto found
			}
		}
	}
	see(x) // value: 1
	return
found:
	see(x) // value: 2
}

func jumpsBack() {
	x := 0
retry:
	see(x)
	for range each {
		x = 1
		goto retry
	}
}

func jumpsWithin() {
	for range each {
		x := 1
		if flip() {
			goto next
		}
		x = 2
	next:
		see(x) // value: non-zero
	}
}

// The call is deferred to the end of the function, not of the pass.
func defers() {
	x := 0
	for range each {
		defer func() { see(x) }() // aliased: x
	}
	x = 1 // exposed: x
}

func iteratorMayPanic() {
	x := 0
	defer func() { see(x) }()
	for range each {
		x = 1
		if flip() {
			x = 2
			break
		}
	}
	x = 3
}

func bodyNeverReturns() {
	x := 1
	for range each {
		x = 2 // dead: x
		fatal()
	}
	see(x) // value: 1
}

func bodyMakesAClosure() {
	x := 1
	for range each {
		keep(func() { x = 2 }) // exposed: x | aliased: x
	}
	see(x) // aliased: x
}

func pairs[K, V any](seq func(func(K, V) bool)) (last V) {
	for k, v := range seq {
		see(k)
		last = v
	}
	return
}
