package strict

import "checks/lib"

func zero() int {
	n := 0 // want `assigned to n`
	n = lib.Number()
	return n
}

func givenUp() {
	node := new(lib.Node)
	lib.Use(node)
	node = nil // want `assigned to node`
}

func ignoredByCallee() int {
	var node lib.Node
	node.Next = new(lib.Node) // want `assigned to node.Next`
	return node.Get()
}

func bare() int {
	var n int
	n = lib.Number()
	return n
}

func eachErrorOfARun() (err error) {
	err = nil       // want `the value assigned to err`
	err = lib.Try() // want `the error assigned to err is never read: line \d+ overwrites it$`
	err = lib.Try() // want `the error assigned to err`
	return lib.Try()
}

type sink struct{}

func (sink) Close() error { return nil }

func emptyAction(s sink) {
	s.Close() // want `the error from s.Close\(\) is never used`
}

func placeholder() []int {
	list := []int{} // want `assigned to list`
	list = []int{lib.Number()}
	return list
}

func lastStepOfAPosition(data []byte, pos int) {
	pos += 4
	lib.Use(data[pos])
	pos += 4 // want `assigned to pos`
}

func errorDealtWith() error {
	err := lib.Try()
	if err != nil {
		err = nil // want `^the value assigned to err`
		err = lib.Try()
	}
	return err
}

func nameBesideAnOutcome(attach func() (string, string)) string {
	outcome, user := attach()
	lib.Use(outcome + user)
	outcome, user = attach() // want `assigned to user`
	return outcome
}

func eachStoreOfAFlag(changed bool) bool {
	lib.Use(changed)
	if lib.Pick() {
		changed = true // want `assigned to changed`
	}
	if lib.Pick() {
		changed = true // want `assigned to changed`
	}
	changed = lib.Pick()
	return changed
}
