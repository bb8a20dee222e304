package fixture

func argumentsAreEvaluatedAtOnce() {
	x := 1
	defer see(x) // value: 1
	x = 2        // dead: x
}

func closureReadsAtTheEnd() {
	x := 1 // dead: x
	x = 2
	defer func() { see(x) }()
	x = 3 // dead: x
	x = 4
	work()
	see(x) // value: 4
	x = 5
}

func panicsShowTheValue(p *int, s []int, n int, v any) {
	x := 0
	defer func() { see(x) }()
	x = 1
	see(*p)
	x = 2
	see(s[n])
	x = 3
	see(1 / n)
	x = 4
	see(1 << n)
	x = 5
	see(v.(int))
	x = 6
	see(v == v)
	x = 7 // dead: x
	_, ok := v.(int)
	ok = ok && n/2+n > 0 && v != nil
	x = 8
	see(ok)
}

func deferredOnOnePath() {
	x := 0
	if flip() {
		defer func() { see(x) }()
		x = 1
		return
	}
	x = 2 // dead: x
}

func deferredWriterComesLast() {
	x := 1
	defer func() {
		x = 2 // dead: x
	}()
	work()
	see(x) // value: 1
}

func oneDeferredFeedsAnother() {
	var x int
	defer func() { see(x) }()
	defer func() { x = 1 }()
}

func deferredLoan() {
	x := 1
	defer show(&x)
	x = 2
	work()
	see(x) // value: 2
	x = 3
}

func deferredInALoop() {
	for flip() {
		x := 1
		defer func() { see(x) }() // aliased: x
		x = 2                     // exposed: x
	}
}

func namedResult() (n int) {
	n = 1 // dead: n
	work()
	n = 2
	return
}

func returnOverwrites() (n int) {
	n = 1 // dead: n
	return 2
}

func recoveredPanicReturnsIt() (n int) {
	n = 1 // dead: n
	defer func() { recover() }()
	n = 2
	work()
	return 3
}

func unknownCallMayRecover() (n int) {
	defer work()
	n = 1
	panic("stop")
}

func nothingRecovers() (n int) {
	defer cleanup()
	defer func() { work() }()
	n = 1 // dead: n
	panic("stop")
}

func localsAreLostOnRecovery() int {
	defer work()
	x := 1 // dead: x
	work()
	x = 2
	return x
}

func deferredSetsTheResult() (n int) {
	defer func() { n++ }()
	n = 1
	see(n) // value: 1
	return
}

func recoversInAnIteratorLoop() (n int) {
	for range each {
		defer func() { recover() }()
	}
	n = 1
	work()
	return 2
}

// The call of recover is deferred to the end of the closure, which stops the panic.
func recoversFromALoopInTheClosure() (n int) {
	defer func() {
		for range each {
			defer recover()
		}
	}()
	n = 1
	panic("stop")
}
