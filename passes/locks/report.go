package locks

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
)

// report reports the faults of m that are worth it. One mistake often leads to
// faults of several kinds, so only those of the most telling kind count.
func (f *function) report(m *mutex, paths []held.Path) {
	for _, kind := range []fault{leftLocked, lockedAgain, wrongMode, unlockedAgain} {
		reported := false
		for _, p := range paths {
			if f.faultOf(p.Last, p.Next) == kind && (finding{function: f, Path: p, m: m, fault: kind}).report() {
				reported = true
			}
		}
		if reported {
			return
		}
	}
	f.reportFailedTries(m)
	f.noteLoneUnlock(m)
}

// report returns whether f is worth reporting, even if its mistake has a finding already.
func (f finding) report() bool {
	at := f.Next.Step.Pos()
	if f.fault == leftLocked {
		if f.way = f.WayOut(f.Path); f.Next == f.Last && f.way.Jump == nil && f.ops[f.Next].Waits != mutexes.Never {
			f.fault = lockedAgain // on the next pass
		} else {
			at = f.way.At.Pos()
		}
	}
	switch {
	case !rules.Admit(f.Func, at, f):
		return false
	case f.fault == leftLocked:
		if f.Last.Deferred || !forgottenRules.Admit(f.Func, at, f) || f.leaves() == withNoUnlockAhead && !f.Blame(f.From) {
			return false
		}
		f.Report(f.leftLocked(f.m, f.Path, f.way))
	case f.fault == lockedAgain && f.reportEarlyReturn():
	case f.fault == lockedAgain || f.Blame(f.Last):
		f.Report(f.misuse(f.m, f.Path, f.fault))
	}
	return true
}

// reportEarlyReturn blames the return, if a deferred call trips over a lock that other paths have undone by then.
func (f finding) reportEarlyReturn() bool {
	exit := exitAfter(f.End)
	if !f.Next.Deferred || f.Next.Kind != held.Use || exit.Kind != flow.Return {
		return false
	}
	early := held.Path{Edges: f.Edges, From: f.From, Last: f.Last, Next: &held.Event{Kind: held.Exit}, End: exit}
	way := f.WayOut(early)
	if way.Turn.From == nil || slices.ContainsFunc(f.m.Events, func(e *held.Event) bool { return e.Deferred && e.Kind == held.Release }) {
		return false
	}
	f.Report(f.leftLocked(f.m, early, way))
	return true
}
