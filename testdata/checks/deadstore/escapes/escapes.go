package escapes

import "checks/lib"

func beforeAddress() *int {
	n := lib.Number() // want `assigned to n`
	n = 2
	return &n
}

func afterAddress() int {
	n := 1
	p := &n
	n = 2
	return *p
}

func beforeCapture() func() error {
	err := lib.Try() // want `the error assigned to err`
	err = lib.Try()
	return func() error { return err }
}

func afterCapture() func() int {
	n := 1
	get := func() int { return n }
	n = 2
	return get
}

func onOnePath() {
	n := 1
	if lib.Pick() {
		lib.Keep(&n)
	}
	n = 2
}

func borrowed() {
	var n int
	lib.Fill(&n)
	lib.Use(n)
	n = 2 // want `assigned to n`
}

func newOnEachPass() {
	for lib.Pick() {
		n := lib.Number() // want `assigned to n`
		n = 2
		lib.Keep(&n)
		n = 3
	}
}

func sliced() []int {
	var a [2]int
	s := a[:]
	a[1] = 1
	return s
}

func methodValue() func() int {
	var n lib.Node
	get := n.Get
	n.Value = 1
	return get
}

func perIteration() (gets []func() int) {
	for i := 0; i < 3; i++ {
		gets = append(gets, func() int { return i })
		i += 2
	}
	return gets
}

func goroutine(done chan bool) int {
	var n int
	go func() {
		n = 1
		done <- true
	}()
	<-done
	return n
}
