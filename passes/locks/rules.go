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
		Doc: "a goroutine, a closure or another object has been given the mutex"},
	{Name: "second-name", Level: check.Silent, Applies: finding.meetsAlias,
		Doc: "the function locks or unlocks what may be the same mutex by another path"},
	{Name: "test", Level: check.Strict, Applies: func(f finding) bool { return f.InTest() && f.Next.Kind != held.Exit },
		Doc: "in a test, any fault but a forgotten unlock, since the test fails by itself unless that is what it tests"},
	{Name: "lock-in-branch", Level: check.Suspect, Applies: finding.locksInBranch,
		Doc: "the callee locks again only in a branch, or only for some options"},
}

// forgottenRules tells an unlock that is forgotten from a lock that is passed on.
var forgottenRules = check.Rules[finding]{
	{Name: "retaken", Level: check.Silent, Applies: finding.isRetaken,
		Doc: "the function unlocks first, and only takes back its caller's lock"},
	{Name: "lock-helper", Level: check.Silent, Applies: finding.locksForOthers,
		Doc: "no path from the lock unlocks, and other functions can"},
	{Name: "never-unlocked", Level: check.Suspect, Applies: func(f finding) bool {
		return f.leaves() == withNoUnlockAhead && !f.m.Has(held.Release) && !f.isPlainMethod()
	},
		Doc: "nothing at all unlocks a private mutex, and the function is not exported, or may be meant to end the object's life"},
	{Name: "handed-on", Level: check.Silent, Applies: finding.succeedsBesideHandingOn,
		Doc: "the other paths hand the lock on, and this one does not fail"},
	{Name: "set-aside", Level: check.Silent, Applies: finding.maySetAside,
		Doc: "a loop goes on to the next object, and may have kept this one to unlock it later"},
	{Name: "panic", Level: check.Strict, Applies: func(f finding) bool { return f.leaves() == byPanic },
		Doc: "the path ends in a panic"},
	{Name: "passed-on", Level: check.Silent, Applies: finding.passesLockOn,
		Doc: "another function unlocks the mutex, and this path signals, or returns the object that has it"},
	{Name: "atomic-flag", Level: check.Silent, Applies: func(f finding) bool { return f.leaves() == byReturn && asksAtomic(f.way.Turn) },
		Doc: "a compare-and-swap decides whether to unlock"},
	{Name: "tells-caller", Level: check.Silent, Applies: finding.returnsAsHolder,
		Doc: "the results tell the caller that it holds the lock"},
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
