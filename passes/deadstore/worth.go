package deadstore

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// isDeliberate reports whether a useless store is a matter of style rather than a lost value.
func isDeliberate(fn *check.Func, store uselessStore) bool {
	s := store.Step
	return isHabit(fn, store) || fn.SSA.Name() == "_" || isPassedOn(s) || precedesSkip(s) ||
		isRepeatedStepOfTest(fn, store) || isMarkedUnused(s.Var) || store.feedsItself && isBenchmarkWork(fn, s) || lastUnevaluatedUse(fn, s.Var.Root) > s.Pos()
}

// isPassedOn reports whether the variable goes on to be used as a whole, although
// that use happens to need nothing from this store: a copy whose every field is
// set again, or an option that the callee ignores today. A write to a copy that
// was meant for the original is a mistake all the same, and the one to report
// rather than the making of the copy.
func isPassedOn(store *flow.Step) bool {
	root := store.Var.Root
	if copyOf(store) != "" {
		return false
	}
	isUse := func(s *flow.Step) bool {
		if store.Var == root && !store.Partial && len(root.Parts) > 0 && s.Var != nil && s.Var.Root == root {
			return s.Kind == flow.Read || s.Kind == flow.Escape || isAssignment(s) && (s.Var != root || s.Partial)
		}
		return slices.ContainsFunc(s.Args, func(arg *flow.Step) bool {
			return arg.Kind == flow.Address && arg.Var != nil && arg.Var.Overlaps(store.Var)
		})
	}
	next := search.After(store, func(s *flow.Step) bool { return replaces(s, root) && s.Var == root || isUse(s) })
	return slices.ContainsFunc(next.Steps, isUse)
}

// isMarkedUnused reports whether all that reads v is a _ = v, by which its author has silenced the compiler.
func isMarkedUnused(v *flow.Var) bool {
	isRead := func(s *flow.Step) bool { return s.Kind == flow.Read }
	steps := v.Root.Steps
	first := slices.IndexFunc(steps, isRead)
	if first < 0 || slices.ContainsFunc(steps[first+1:], isRead) || !steps[first].Cursor.Valid() || check.IsError(v.Type) {
		return false
	}
	assignment, ok := steps[first].Cursor.Parent().Node().(*ast.AssignStmt)
	return ok && len(assignment.Lhs) == 1 && types.ExprString(assignment.Lhs[0]) == "_"
}

// precedesSkip reports whether the store is dead because a test is skipped for now.
func precedesSkip(store *flow.Step) bool {
	last := store.Block.Steps[len(store.Block.Steps)-1]
	return last.Kind == flow.Call && len(store.Block.Succs) == 0 && last.Callee() != nil && names.Skip.Matches(last.Callee().Name())
}

// isBenchmarkWork reports whether a self-update is there to give a benchmark's loop a body.
func isBenchmarkWork(fn *check.Func, store *flow.Step) bool {
	outermost := fn.SSA
	for outermost.Parent() != nil {
		outermost = outermost.Parent()
	}
	return fn.InTest() && (names.Benchmark.Matches(outermost.Name()) || names.Sink.Matches(store.Var.Name)) && copyOf(store) == ""
}

// mergeErrorRuns keeps the first of each run of errors that overwrite one another,
// since they come of one decision not to check them. The stores must be in order.
// It returns the rest of each run by its first store.
func mergeErrorRuns(fn *check.Func, stores []uselessStore) (kept []uselessStore, runs map[*flow.Step][]*flow.Step) {
	firstOf := make(map[*flow.Step]*flow.Step)
	runs = make(map[*flow.Step][]*flow.Step)
	for _, s := range stores {
		if s.feedsItself || !assignsError(fn, s.Step) {
			kept = append(kept, s)
			continue
		}
		first := cmp.Or(firstOf[s.Step], s.Step)
		if first == s.Step {
			kept = append(kept, s)
		} else {
			runs[first] = append(runs[first], s.Step)
		}
		for _, next := range fateOf(s.Step).overwrites {
			firstOf[next] = cmp.Or(firstOf[next], first)
		}
	}
	return kept, runs
}

// withoutResultsBesideErrors keeps only the error of a call whose other results are lost with it.
func withoutResultsBesideErrors(fn *check.Func, stores []uselessStore) []uselessStore {
	losesError := make(map[*flow.Step]bool)
	for _, s := range stores {
		if call := tupleOf(s.Step); call != nil && assignsError(fn, s.Step) {
			losesError[call] = true
		}
	}
	return slices.DeleteFunc(stores, func(s uselessStore) bool { return losesError[tupleOf(s.Step)] && !assignsError(fn, s.Step) })
}

// tupleOf returns the step with several results of which store takes one, if any.
func tupleOf(store *flow.Step) *flow.Step {
	if store.Kind != flow.Write {
		return nil
	}
	return check.TupleOf(store.Args[0])
}

// repeatsMistake reports whether a local has a finding already, and store sets it to the same
// constant again, or fills one more field, as when a header is decoded and only partly used.
func repeatsMistake(fn *check.Func, store *flow.Step) bool {
	if store.Var != store.Var.Root {
		return copyOf(store) == "" && !fn.Blame(store.Var.Root)
	}
	value := fn.Info.Types[store.Assigned()].Value
	return value != nil && !store.Partial && !fn.Blame([2]any{store.Var, value.ExactString()})
}
