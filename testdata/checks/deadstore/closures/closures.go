package closures

import "checks/lib"

func lostInDefer() error {
	err := lib.Try()
	defer func() {
		if closeErr := lib.Try(); closeErr != nil {
			err = closeErr // want `this runs after the results are set, and err is not a named result`
		}
	}()
	return err
}

func keptInDefer() (err error) {
	defer func() { err = lib.Try() }()
	return lib.Try()
}

func readByEarlierDefer() {
	var err error
	defer func() { lib.Use(err) }()
	defer func() { err = lib.Try() }()
}

func readByDefer() {
	stage := "start"
	defer func() { lib.Use(stage) }()
	lib.Use()
	stage = "middle" // want `assigned to stage`
	stage = "end"
}

func deferredInLoop() {
	for lib.Pick() {
		n := 1
		defer func() { lib.Use(n) }()
		n = 2
	}
}

func onTheSpot() int {
	n := 0
	func() {
		n = lib.Number() // want `assigned to n`
	}()
	n = 2
	func() { lib.Use(n) }()
	return 0
}

func onTheSpotWithRecover() (n int) {
	func() {
		defer func() { _ = recover() }()
		n = 1
		lib.Use()
		n = 2
	}()
	return
}

func iterator() (last int) {
	previous := 0
	for n := range lib.Seq {
		lib.Use(previous)
		previous = n
		if n > 3 {
			previous = 0 // want `assigned to previous`
			last = n
			break
		}
	}
	return
}

func nestedIterators() int {
	found := -1
outer:
	for a := range lib.Seq {
		for b := range lib.Seq {
			if a == b {
				found = a
				break outer
			}
			if a > b {
				found = b // want `assigned to found`
				return 0
			}
		}
	}
	return found
}
