package locks

import (
	"go/ast"

	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// reportFailedTries reports an unlock on the path where taking the lock has failed.
func (f *function) reportFailedTries(m *mutex) {
	// In a test, where the failure is the expected outcome, some other code holds the lock.
	if len(m.shared) > 0 || f.InTest() {
		return
	}
	for _, try := range m.Events {
		if try.Success == nil || f.MayHold(held.Fact{Object: m.Object}, try.Step) {
			continue
		}
		for _, p := range f.Follow(held.Query{From: try, Failed: outcome(try.Step, false), Judge: firstUnlock}) {
			if rules.Admit(f.Func, p.Next.Step.Pos(), finding{function: f, Path: p, m: m}) {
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

// A loneUnlock is an unlock of a private mutex, in an exported function that does nothing else to it.
type loneUnlock struct {
	*function
	m      *mutex
	unlock *held.Event
	name   *ast.Ident
}

// noteLoneUnlock leaves it to the package phase whether a caller can hold m.
func (f *function) noteLoneUnlock(m *mutex) {
	decl, declared := f.Cursor.Node().(*ast.FuncDecl)
	if !declared || !decl.Name.IsExported() || !m.class.Private || len(f.mutexes) > 1 || f.InTest() || m.Has(held.Acquire) || m.Has(held.HandOn) {
		return
	}
	for _, e := range m.Events {
		if e.Kind == held.Release && models.Is(e.Step.Callee(), models.Mutex) { // another type may start out locked
			found := check.Memo[[]loneUnlock](f.Package)
			*found = append(*found, loneUnlock{f, m, e, decl.Name})
			return
		}
	}
}

var loneUnlockRules = check.Rules[loneUnlock]{
	{Name: "release-function", Level: check.Silent, Applies: func(u loneUnlock) bool { return names.Release.Matches(u.name.Name) },
		Doc:     "a function that only unlocks is named as one that releases something",
		Example: "func (s *S) Release() { s.mu.Unlock() }"},
}

// reportLoneUnlocks reports the lone unlocks in functions that only other packages call, if those have no way to hold the mutex.
func reportLoneUnlocks(p *check.Package) {
	for _, u := range *check.Memo[[]loneUnlock](p) {
		if !p.Calls.Locks.LeftHeld(u.m.class) && !p.Calls.MentionsName(u.name.Name) && loneUnlockRules.Admit(u.Func, u.unlock.Step.Pos(), u) {
			u.Report(u.neverLocked(u.m, u.unlock, u.name))
		}
	}
}
