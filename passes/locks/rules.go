package locks

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
)

// A finding is a path on which something goes wrong with a mutex.
type finding struct {
	*function
	held.Path
	m     *mutex
	fault fault
	way   held.WayOut // if it is leftLocked
}

// rules judges every fault.
var rules = check.Rules[finding]{
	{Name: "shared", Level: check.Silent, Applies: finding.isShared,
		Doc:     "a goroutine, a closure or another object has been given the mutex",
		Example: "done := func() { mu.Unlock() }; mu.Lock(); start(done); mu.Lock()"},
	{Name: "second-name", Level: check.Silent, Applies: finding.meetsAlias,
		Doc:     "the function locks or unlocks what may be the same mutex by another path",
		Example: "a.mu.Lock(); if c { b.mu.Unlock(); return }; a.mu.Unlock()"},
	{Name: "test", Level: check.Strict, Applies: func(f finding) bool { return f.InTest() && f.Next.Kind != held.Exit },
		Doc:     "in a test, any fault but a forgotten unlock, since the test fails by itself unless that is what it tests",
		Example: "mu.Lock(); mu.Lock()"},
	{Name: "lock-in-branch", Level: check.Suspect, Applies: finding.locksInBranch,
		Doc:     "the callee locks again only in a branch, or only for some options",
		Example: "s.mu.Lock(); s.flushIfFull()"},
}

// forgottenRules tells an unlock that is forgotten from a lock that is passed on.
var forgottenRules = check.Rules[finding]{
	{Name: "retaken", Level: check.Silent, Applies: finding.isRetaken,
		Doc:     "the function unlocks first, and only takes back its caller's lock",
		Example: "mu.Unlock(); wait(); mu.Lock()"},
	{Name: "lock-helper", Level: check.Silent, Applies: finding.locksForOthers,
		Doc:     "no path from the lock unlocks, and other functions can",
		Example: "func (s *S) begin() { s.mu.Lock() }"},
	{Name: "never-unlocked", Level: check.Suspect, Applies: func(f finding) bool {
		return f.leaves() == withNoUnlockAhead && !f.m.Has(held.Release) && !f.isPlainMethod()
	},
		Doc:     "nothing at all unlocks a private mutex, and the function is not exported, or may be meant to end the object's life",
		Example: "func (s *S) shutdown() { s.mu.Lock(); s.conn.Close() }"},
	{Name: "panic", Level: check.Strict, Applies: func(f finding) bool { return f.leaves() == byPanic },
		Doc:     "the path ends in a panic",
		Example: `mu.Lock(); if n < 0 { panic("negative") }; mu.Unlock()`},
	{Name: "passed-on", Level: check.Silent, Applies: finding.isPassedOn,
		Doc: "the path seems to leave the unlock to other code: its results or a compare-and-swap say who holds the lock, it signals, or a " +
			"loop may have kept the object",
		Example: "mu.Lock(); if full { mu.Unlock(); return false }; return true"},
}

// isPassedOn reports whether the path leaves the mutex locked for other code to unlock.
func (f finding) isPassedOn() bool {
	return f.succeedsBesideHandingOn() || f.maySetAside() || f.passesLockOn() || f.returnsAsHolder() ||
		f.leaves() == byReturn && asksAtomic(f.way.Turn)
}

func (f finding) locksInBranch() bool {
	return f.fault == lockedAgain && f.ops[f.Next].Waits == mutexes.Sometimes
}

// isShared reports whether other code may have come by the mutex before the path starts.
func (f finding) isShared() bool {
	return len(f.m.shared) > 0 && len(f.Before(f.From.Step, func(s *flow.Step) bool { return slices.Contains(f.m.shared, s) }).Steps) > 0
}

// meetsAlias reports whether the mutex may go by a second name. The sign of that is
// a mutex of its class, or one behind a pointer, that is unlocked where it need
// not be held, or locked and never unlocked.
func (f finding) meetsAlias() bool {
	return slices.ContainsFunc(f.mutexes, func(other *mutex) bool {
		switch {
		case other == f.m || other.class != f.m.class && other.class.Private && f.m.class.Private:
			return false
		case f.Last.Kind == held.Release:
			return other.Has(held.Acquire) && !other.Has(held.Release)
		}
		holds := f.MayHold
		if other.class == f.m.class {
			holds = f.Holds
		}
		return other.Has(held.Release) && !other.Has(held.Acquire) || slices.ContainsFunc(other.Events, func(e *held.Event) bool {
			return e.Kind == held.Release && !e.Deferred && !holds(held.Fact{Object: other.Object}, e.Step)
		})
	})
}
