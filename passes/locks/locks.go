package locks

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// A fault is one event after another that it must not follow.
type fault uint8

const (
	none fault = iota
	lockedAgain
	wrongMode
	unlockedAgain
	leftLocked
)

func run(fn *check.Func) {
	reportOnceReentered(fn)
	noteOrders(fn)
	f := analyze(fn)
	if f == nil {
		return
	}
	for _, m := range f.mutexes {
		f.report(m, f.faultyPaths(m))
	}
}

func finish(p *check.Package) {
	reportLoneUnlocks(p)
	reportReversedOrders(p)
}

func (f *function) faultOf(last, next *held.Event) fault {
	switch {
	case last.Kind == held.Release && next.Kind == held.Release:
		return unlockedAgain
	case last.Kind != held.Acquire:
		return none
	case next.Kind == held.Exit, next.Kind == held.Replace, next == last:
		return leftLocked
	case f.ops[next].Waits != mutexes.Never:
		return lockedAgain
	case next.Kind == held.Release && f.ops[next].Read != f.ops[last].Read:
		return wrongMode
	}
	return none
}

// faultyPaths follows each lock and unlock of m as far as the next lock, if the facts leave room for a fault.
func (f *function) faultyPaths(m *mutex) (paths []held.Path) {
	mayUnlockTwice := f.MayFollow(held.Fact{Object: m.Object, Released: true}, func(next *held.Event) bool { return next.Kind == held.Release })
	for _, from := range m.Events {
		fact := held.Fact{Object: m.Object, Released: from.Kind == held.Release}
		if from.Deferred || from.Kind != held.Acquire && from.Kind != held.Release {
			continue
		}
		if f.MayFollow(fact, func(next *held.Event) bool { return f.faultOf(from, next) != none }) || mayUnlockTwice {
			paths = append(paths, f.Follow(held.Query{From: from, Judge: f.judge, Visit: stopAtTestHelper, Cross: f.stopAtNil(m)})...)
		}
	}
	return paths
}

func (f *function) judge(last, next *held.Event, _ *held.Trail) values.Verdict {
	switch {
	case f.faultOf(last, next) != none:
		return values.Found
	case next.Kind == held.Release, next.Kind == held.Use, next.Kind == held.Acquire && next.Deferred:
		return values.Continue
	}
	return values.Abandon
}

func holdings(fn *check.Func) check.Holdings {
	if f := analyze(fn); f != nil {
		return f.Names
	}
	return nil
}

// stopAtTestHelper abandons a path at a function that is given the test, and so may fail or end it.
func stopAtTestHelper(s *flow.Step, _ *held.Trail) values.Verdict {
	isTest := func(arg *flow.Step) bool { return arg.Type() != nil && typesx.Method(arg.Type(), "FailNow") != nil }
	if s.Kind == flow.Call && slices.ContainsFunc(s.Args, isTest) {
		return values.Abandon
	}
	return values.Continue
}

// stopAtNil abandons a path that finds m or its owner to be nil, although it has used m.
func (f *function) stopAtNil(m *mutex) func(flow.Edge, *held.Trail) values.Verdict {
	return func(e flow.Edge, _ *held.Trail) values.Verdict {
		if tested, isNil := nilness.TestedAlong(e); isNil && m.path.HasPrefix(f.PathOf(tested)) {
			return values.Abandon
		}
		return values.Continue
	}
}
