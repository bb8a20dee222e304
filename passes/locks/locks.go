package locks

import (
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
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
	f := findEvents(fn)
	if f == nil {
		return
	}
	f.Result = held.Analyze(fn.Func, f.events)
	for _, m := range f.mutexes {
		f.report(m, f.faultyPaths(m))
	}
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
	for _, from := range m.events {
		fact := held.Fact{Thing: m.Thing, Released: from.Kind == held.Release}
		if from.Deferred || from.Kind != held.Acquire && from.Kind != held.Release {
			continue
		}
		if f.MayFollow(fact, func(next *held.Event) bool { return f.faultOf(from, next) != none }) || f.mayUnlockTwice(m) {
			paths = append(paths, f.Follow(held.Query{From: from, Judge: f.judge, Visit: stopAtTestHelper, Cross: m.stopAtNil})...)
		}
	}
	return paths
}

func (f *function) mayUnlockTwice(m *mutex) bool {
	return f.MayFollow(held.Fact{Thing: m.Thing, Released: true}, func(next *held.Event) bool { return next.Kind == held.Release })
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
	if f := findEvents(fn); f != nil {
		return held.Analyze(fn.Func, f.events).Names
	}
	return nil
}
