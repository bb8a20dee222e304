package flow

import (
	"slices"

	"golang.org/x/tools/go/ssa"
)

// RunsDeferred reports whether s runs the deferred calls, just before the
// function, or a closure that is called on the spot, returns.
func (s *Step) RunsDeferred() bool {
	_, runs := s.SSA.(*ssa.RunDefers)
	return runs
}

// Deferred returns the defer statements whose calls run at s, in the order of
// their running: those that some path has passed, and those that every path has.
// Unless s [Step.RunsDeferred], they are the calls that run if s panics.
func (f *Func) Deferred(s *Step) (may, must []*Step) {
	if f.deferred == nil {
		f.deferred = findDeferred(f)
	}
	pick := func(pending *Sets[*Step]) []*Step {
		calls := slices.DeleteFunc(pending.Before(s), func(call *Step) bool { return s.RunsDeferred() && !runs(s, call) })
		slices.Reverse(calls)
		return calls
	}
	return pick(f.deferred.may), pick(f.deferred.must)
}

// deferredCalls holds, at each point, the defer statements whose calls have yet to run.
type deferredCalls struct{ may, must *Sets[*Step] }

func findDeferred(f *Func) *deferredCalls {
	isDefer := func(s *Step) bool {
		_, defers := s.SSA.(*ssa.Defer)
		return defers
	}
	all := slices.DeleteFunc(slices.Clone(f.Steps), func(s *Step) bool { return !isDefer(s) })
	problem := GenKill[*Step]{
		Gen: func(s *Step) []*Step {
			if isDefer(s) {
				return []*Step{s}
			}
			return nil
		},
		Kill: func(s *Step) []*Step {
			if s.RunsDeferred() && len(s.Block.Succs) > 0 {
				return slices.DeleteFunc(slices.Clone(all), func(call *Step) bool { return !runs(s, call) })
			}
			return nil
		},
	}
	may := SolveGenKill(f, problem)
	problem.Must = true
	return &deferredCalls{may, SolveGenKill(f, problem)}
}

// runs reports whether exit ends the function whose defer statement call is.
func runs(exit, call *Step) bool {
	owner := call.SSA.Parent()
	for isIteratorBody(owner) {
		owner = owner.Parent()
	}
	return owner == exit.SSA.Parent()
}
