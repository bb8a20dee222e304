package fixture

func trackedUntilItEscapes() {
	x := 1 // dead: x
	x = 2
	see(x)               // value: 2
	keep(func() { x++ }) // exposed: x | aliased: x, x
	x = 3                // exposed: x | aliased: x
	work()
	see(x) // aliased: x
	x = 4  // exposed: x | aliased: x
}

func readerLeavesTheValueKnown() {
	x := 1
	keep(func() int { return x }) // aliased: x
	x = 2                         // exposed: x
	work()
	see(x) // value: 2
}

func writerLeavesStoresDead() {
	x := 1
	see(x)                 // value: 1
	keep(func() { x = 2 }) // exposed: x | aliased: x
	x = 3                  // dead: x | aliased: x
}

func escapesOnOnePath() {
	x := 1
	if flip() {
		go func() { x = 2 }() // exposed: x | aliased: x
	} else {
		see(x) // value: 1
	}
	see(x) // aliased: x
}

func escapesOnAnEarlierPass() {
	x := 0
	for flip() {
		x = 1 // exposed: x | aliased: x
		work()
		see(x)               // aliased: x
		keep(func() { x++ }) // exposed: x | aliased: x, x
	}
}

func eachPassHasItsOwn() {
	for flip() {
		x := 1
		work()
		see(x)               // value: 1
		keep(func() { x++ }) // exposed: x | aliased: x, x
	}
}

func throughTwoClosures() {
	x := 1
	keep(func() func() {
		return func() { x = 2 } // exposed: x | aliased: x
	})
	see(x) // aliased: x
}

func neverAssigned() {
	var x int
	y := 1
	keep(func() {
		see(x) // value: 0
		see(y)
	})
}

func storedAndCalled() {
	x := 1
	set := func() { x = 2 }
	see(x) // value: 1
	set()
	see(x)
	x = 3
	see(x) // value: 3
}

func storedAndHandedOn() {
	x := 1
	set := func() { x = 2 } // exposed: x | aliased: x
	keep(set)
	see(x) // aliased: x
}

func storedAndDeferred() {
	x := 1
	report := func() { see(x) }
	defer report()
	x = 2
}

func storedAndNeverReturns(n int) {
	x := 1
	fail := func() { see(n); fatal() }
	if flip() {
		x = 2 // the call is only assumed to stop
		fail()
	}
	see(x) // value: non-zero
}

func resultsOnTheSpot(n int) {
	a, b := func() (int, bool) {
		if n > 0 {
			return 1, true
		}
		return 1, false
	}()
	see(a) // value: 1
	see(b)
}

func onTheSpot() {
	x := 1 // dead: x
	y := 2
	func() {
		see(y) // value: 2
		x = 3
	}()
	see(x) // value: 3
	y = 4  // dead: y
}

func onTheSpotReturnsEarly() {
	x := 1
	func() {
		if flip() {
			return
		}
		x = 2
	}()
	see(x) // value: non-zero
}

func onTheSpotLeaksAnAddress() {
	x := 1
	p := func() *int { return &x }()
	*p = 2
	see(x) // aliased: x
}

func onTheSpotTakesAnAddress() {
	x, y := 1, 2
	func(p *int) { *p = y }(&x)
	see(x) // aliased: x
	see(y) // value: 2
}

// The language does not say whether x is read before the call or after it.
func besideAnOperand() {
	x := 1
	see(x + func() int { // aliased: x
		x = 2
		return 0
	}())
	see(x)
	x = 3
	see(x) // value: 3
}

func onTheSpotRecovers() {
	x := 1
	func() {
		defer func() { recover() }()
		x = 2
		work()
		x = 3
	}()
	see(x)
}

func methodValue() {
	var p pair
	set := p.setB
	p.b = 1 // exposed: p.b | aliased: p.b
	set()
	see(p.b) // aliased: p.b
}

var atPackageLevel = func() int {
	x := 1 // dead: x
	x = 2
	func() { x++ }()
	see(x) // value: 3
	return x
}

var _, inATable = 0, map[string]func(){
	"a": func() {
		x := 1 // dead: x
		x = 2
		see(x) // value: 2
	},
}

// Nothing is evaluated beside these calls, so their bodies are followed.
func onTheSpotForAValue() {
	x := 0
	var a = func() int { x++; return 0 }()
	b := func() int { x++; return 0 }()
	if func() bool { x++; return a == b }() {
		see(x) // value: 3
	}
}

func onTheSpotBesideATarget(s []int) {
	x := 0
	s[x] = func() int { x++; return 0 }() // aliased: x
	see(x)
}

func closureLendsOrLeaks() {
	x, y := 1, 2
	defer func() {
		show(&x)
		keep(&y)
	}()
	see(x) // value: 1
	x = 3
	y = 4 // exposed: y | aliased: y
}
