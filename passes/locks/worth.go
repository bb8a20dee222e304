package locks

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// report reports the faults of m that are worth it. One mistake often leads to
// faults of several kinds, so only those of the most telling kind count.
func (f *function) report(m *mutex, paths []held.Path) {
	paths = slices.DeleteFunc(paths, func(p held.Path) bool { return f.isShared(m, p) || f.meetsAlias(m, p) })
	// A test that misuses a mutex fails by itself, unless that is what it tests.
	if f.InTest() && !f.Strict {
		paths = slices.DeleteFunc(paths, func(p held.Path) bool { return p.Next.Kind != held.Exit })
	}
	for _, kind := range []fault{leftLocked, lockedAgain, wrongMode, unlockedAgain} {
		reported := false
		for _, p := range paths {
			if f.faultOf(p.Last, p.Next) == kind && f.reportPath(m, p, kind) {
				reported = true
			}
		}
		if reported {
			return
		}
	}
	f.reportFailedTries(m)
	f.reportNeverLocked(m)
}

func (f *function) reportPath(m *mutex, p held.Path, kind fault) bool {
	// If a deferred call trips over a lock that other paths have undone by then, the return is at fault.
	if exit := exitAfter(p.End); kind == lockedAgain && p.Next.Deferred && p.Next.Kind == held.Use && exit.Kind == flow.Return {
		early := held.Path{Edges: p.Edges, From: p.From, Last: p.Last, Next: &held.Event{Kind: held.Exit}, End: exit}
		if way := f.WayOut(early); way.Turn.From != nil && !slices.ContainsFunc(m.events, func(e *held.Event) bool { return e.Deferred && e.Kind == held.Release }) {
			f.Report(f.leftLocked(m, early, way))
			return true
		}
	}
	if kind != leftLocked {
		if kind == lockedAgain || f.Blame(p.Last) {
			f.Report(f.misuse(m, p, kind))
		}
		return true
	}
	way := f.WayOut(p)
	switch {
	case p.Next == p.Last && way.Jump == nil && f.ops[p.Next].Waits != mutexes.Never:
		f.Report(f.misuse(m, p, lockedAgain))
	case !p.Last.Deferred && f.isForgotten(m, p, way):
		f.Report(f.leftLocked(m, p, way))
	default:
		return false
	}
	return true
}

// stopAtTestHelper abandons a path at a function that is given the test, and so may fail or end it.
func stopAtTestHelper(s *flow.Step, _ *held.Trail) values.Verdict {
	if s.Kind == flow.Call && slices.ContainsFunc(s.Args, isTest) {
		return values.Abandon
	}
	return values.Continue
}

// stopAtNil abandons a path that finds m or its owner to be nil, although it has used m.
func (m *mutex) stopAtNil(e flow.Edge, _ *held.Trail) values.Verdict {
	if tested, isNil := nilness.TestedAlong(e); isNil && strings.HasPrefix(m.Name+".", check.Text(tested)+".") {
		return values.Abandon
	}
	return values.Continue
}

func isTest(arg *flow.Step) bool {
	if arg.Type() == nil {
		return false
	}
	method, _, _ := types.LookupFieldOrMethod(arg.Type(), false, nil, "FailNow")
	return method != nil
}

// isShared reports whether other code may have come by m before p starts.
func (f *function) isShared(m *mutex, p held.Path) bool {
	return len(m.shared) > 0 && len(search.Before(p.From.Step, func(s *flow.Step) bool { return slices.Contains(m.shared, s) }).Steps) > 0
}

// meetsAlias reports whether m may go by a second name. The sign of that is a
// mutex of its class, or one behind a pointer, that is unlocked where it need
// not be held, or locked and never unlocked.
func (f *function) meetsAlias(m *mutex, p held.Path) bool {
	return slices.ContainsFunc(f.mutexes, func(other *mutex) bool {
		if other == m || other.class != m.class && other.class.Private && m.class.Private {
			return false
		}
		if p.Last.Kind == held.Release {
			return other.has(held.Acquire) && !other.has(held.Release)
		}
		return slices.ContainsFunc(other.events, func(e *held.Event) bool {
			facts := f.May
			if other.class == m.class {
				facts = f.Must
			}
			return e.Kind == held.Release && !e.Deferred && !slices.Contains(facts.Before(e.Step), held.Fact{Thing: other.Thing})
		}) || other.has(held.Release) && !other.has(held.Acquire)
	})
}

func (m *mutex) has(kind held.Kind) bool {
	return slices.ContainsFunc(m.events, func(e *held.Event) bool { return e.Kind == kind })
}

// reportFailedTries reports an unlock on the path where taking the lock has failed.
func (f *function) reportFailedTries(m *mutex) {
	for _, try := range m.events {
		if try.Success == nil || slices.Contains(f.May.Before(try.Step), held.Fact{Thing: m.Thing}) || len(m.shared) > 0 {
			continue
		}
		for _, p := range f.Follow(held.Query{From: try, Failed: outcome(try.Step, false), Judge: firstUnlock}) {
			// Where the failure is the expected outcome, some other code holds the lock.
			if !f.InTest() && !f.meetsAlias(m, p) {
				f.Report(f.failedTry(m, p))
			}
		}
	}
}

func firstUnlock(_, next *held.Event, _ *held.Trail) values.Verdict {
	if next.Kind == held.Release {
		return values.Found
	}
	return values.Abandon
}

// reportNeverLocked reports an unlock in a function that only other packages
// call, if they have no way to hold the mutex.
func (f *function) reportNeverLocked(m *mutex) {
	decl, declared := f.Cursor.Node().(*ast.FuncDecl)
	if !declared || !decl.Name.IsExported() || !m.class.Private || len(f.mutexes) > 1 || f.InTest() ||
		m.has(held.Acquire) || m.has(held.HandOn) || names.Release.Matches(decl.Name.Name) || f.scope.LeftHeld(m.class) {
		return
	}
	for _, e := range m.events {
		if e.Kind == held.Release && isOfSync(e.Step) && !f.scope.IsMentioned(decl.Name) {
			f.Report(f.neverLocked(m, e, decl.Name))
			return
		}
	}
}

// isOfSync reports whether s calls a method of package sync. Another type may start out locked.
func isOfSync(s *flow.Step) bool {
	callee := s.Callee()
	return callee != nil && callee.Pkg() != nil && callee.Pkg().Path() == "sync"
}
