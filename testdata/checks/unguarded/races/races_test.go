package races

import (
	"runtime"
	"sync"
	"testing"
)

// together runs two functions many times, at once.
func together(one, other func()) {
	var wg sync.WaitGroup
	for _, f := range []func(){one, other} {
		wg.Go(func() {
			for range 2000 {
				f()
				runtime.Gosched()
			}
		})
	}
	wg.Wait()
}

func TestRacy(t *testing.T) {
	w, q, c, p, a := new(Writer), new(Queue), new(Cache), new(Poller), new(Account)
	var wg sync.WaitGroup
	together(func() { w.SetHook(func() {}) }, w.AfterUnlock)
	together(q.Clear, func() { q.BeforeLock(1) })
	together(func() { c.Hits() }, c.UnderReadLock)
	together(func() { SetLevel(1) }, func() { Variable(1) })
	together(func() { p.Last() }, func() { wg.Add(1); p.InGoroutine(1, wg.Done) })
	together(func() { Loop([]int{1, 2, 3}) }, func() {})
	together(func() { a.Deposit(1) }, func() { a.Declared() })
	wg.Wait()
}

func TestMended(t *testing.T) {
	w, q, c, p, a := new(Writer), new(Queue), new(Cache), new(MendedPoller), new(Account)
	var wg sync.WaitGroup
	together(func() { w.SetHook(func() {}) }, w.AfterUnlockMended)
	together(q.Clear, func() { q.BeforeLockMended(1) })
	together(func() { c.Hits() }, c.UnderReadLockMended)
	together(func() { SetLevel(1) }, func() { VariableMended(1) })
	together(func() { p.Last() }, func() { wg.Add(1); p.InGoroutine(1, wg.Done) })
	together(func() { LoopMended([]int{1, 2, 3}) }, func() {})
	together(func() { a.Deposit(1) }, func() { a.DeclaredMended() })
	wg.Wait()
}
