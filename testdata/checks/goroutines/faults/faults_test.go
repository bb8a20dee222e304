package faults

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// staysBlocked reports whether f leaves a goroutine that nothing can wake.
func staysBlocked(t *testing.T, f func()) (blocked bool) {
	defer func() { blocked = strings.Contains(fmt.Sprint(recover()), "deadlock") }()
	synctest.Test(t, func(*testing.T) {
		f()
		time.Sleep(time.Hour)
	})
	return false
}

func TestBlocked(t *testing.T) {
	slow := func() int { time.Sleep(time.Second); return -1 }
	no := func() bool { return false }
	stopped := func() chan bool { stop := make(chan bool); close(stop); return stop }
	for name, pair := range map[string][2]func(){
		"timeout":      {func() { Timeout(slow, stopped()) }, func() { TimeoutMended(slow, stopped()) }},
		"early return": {func() { EarlyReturn(slow, no) }, func() { EarlyReturnMended(slow, no) }},
		"skipped Done": {func() { SkippedDone(slow) }, func() { SkippedDoneMended(slow) }},
	} {
		if faulty, mended := staysBlocked(t, pair[0]), staysBlocked(t, pair[1]); !faulty || mended {
			t.Errorf("%s: blocked = %t, and %t when mended", name, faulty, mended)
		}
	}
}

func TestPanics(t *testing.T) {
	for _, f := range []func(chan bool, bool){ClosedTwice, ClosedAndDeferred} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); got != "close of closed channel" {
					t.Errorf("got the panic %s", got)
				}
			}()
			f(make(chan bool), true)
		}()
	}
}
