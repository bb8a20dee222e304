// Package assumed has calls that are only assumed not to return. No check may
// prove anything from that, nor report a path that crosses one.
package assumed

import "testing"

func storeBeforeFatal(t testing.TB, got int) bool {
	passed := true
	if got != 1 {
		passed = false
		t.Fatal(got)
	}
	if passed {
		return true
	}
	return false
}

func giveUp(t testing.TB, err error) {
	t.Helper()
	t.Log(err)
	t.FailNow()
}

func testedAgain(t testing.TB, failed bool) int {
	if failed {
		giveUp(t, nil)
	}
	if failed {
		return 1
	}
	return 0
}

func setOrGiveUp(t testing.TB, n int) int {
	var p *int
	if n > 0 {
		p = &n
	} else {
		giveUp(t, nil)
	}
	return *p
}

func unfinished(t testing.TB) int {
	var p *int
	giveUp(t, nil)
	return *p
}

func shadowedThenGiveUp(t testing.TB, n int, parse func() (int, error)) int {
	var size int
	if n > 0 {
		size, err := parse()
		print(size)
		giveUp(t, err)
	} else {
		size = 1
	}
	return size
}

type device struct{}

func (*device) ports() int     { return 0 }
func (*device) port(int) int   { panic("no such device here") }
func (*device) describe(**int) { panic("no such device here") }

func lastPort(d *device) int {
	last := -1
	for i := range d.ports() {
		last = d.port(i)
	}
	if last < 0 {
		return 0
	}
	return last
}

func filledByStub(d *device) int {
	var p *int
	d.describe(&p)
	return *p
}
