package causes

import "checks/lib"

func runOfErrors() (a, b, c int, err error) {
	a, err = lib.Load() // want `line 7 overwrites it; the errors of lines 7, 9 and 11 are lost too$`
	b, err = lib.Load()
	if lib.Pick() {
		c, err = lib.Load()
	} else {
		err = lib.Try()
	}
	return a, b, c, lib.Try()
}

func twoRuns() error {
	err := lib.Try() // want `line 18 overwrites it; the error of line 18 is lost too$`
	err = lib.Try()
	if err = lib.Try(); err != nil {
		return err
	}
	err = lib.Try() // want `line 23 overwrites it$`
	err = lib.Try()
	return err
}

func runInLoop() (err error) {
	for lib.Pick() {
		err = lib.Try() // want `the error of line 30 is lost too$`
		err = lib.Try()
	}
	return nil
}

func nilStartsNoRun() error {
	err := lib.Try()
	if err != nil {
		err = nil
		err = lib.Try() // want `^the error assigned to err`
		err = lib.Try()
	}
	return err
}

func zeroSpelledOut() (n int, err error) {
	var name string
	n, err, name = 0, nil, ""
	n, err = lib.Load()
	name = "x"
	lib.Use(name)
	return
}

func givenUpInDefer() {
	node := new(lib.Node)
	defer func() { node = nil }()
	lib.Use(node)
}

func shadowsResult() (err error) {
	if n, err := lib.Load(); n > 0 {
		lib.Use(err)
		defer func() {
			err = lib.Try() // want `the := on line 61 declares a new err, which shadows the named result err$`
		}()
	}
	return nil
}

func shadowsLocal() int {
	n := lib.Number()
	if n > 0 {
		var n = lib.Number()
		lib.Use(n)
		n = 2 // want `the var on line 73 declares a new n, which shadows the n of line 71$`
	}
	return n
}

func shadowsNothingOfUse() {
	n := lib.Number()
	if n > 0 {
		n := lib.Number()
		lib.Use(n)
		n = 2 // want `nothing after it uses n$`
	}
}

func skippedByContinue(rows []int) {
next:
	for range rows {
		seen := false
		for lib.Pick() {
			if lib.Pick() {
				seen = true // want `the continue on line 96 skips its use on line 99$`
				continue next
			}
		}
		lib.Use(seen)
	}
}

func skippedByReturn() {
	n := lib.Number()
	if n < 0 {
		if lib.Pick() {
			n = 0 // want `the return on line 109 skips its use on line 111$`
		}
		return
	}
	lib.Use(n)
}

func usedInOtherBranch() {
	n := lib.Number()
	if n < 0 {
		n = 0 // want `no path leads from it to a use of n$`
	} else {
		lib.Use(n)
	}
}
