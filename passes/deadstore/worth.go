package deadstore

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// isPassedOn reports whether the variable goes on to be used as a whole, although
// that use happens to need nothing from this store: a copy whose every field is
// set again, or an option that the callee ignores today. A write to a copy that
// was meant for the original is a mistake all the same, and the one to report
// rather than the making of the copy.
func isPassedOn(fn *check.Func, store *flow.Step) bool {
	root := store.Var.Root
	if copyOf(store) != "" {
		return false
	}
	isUse := func(s *flow.Step) bool {
		if store.Var == root && !store.Partial && len(root.Parts) > 0 && s.Var != nil && s.Var.Root == root {
			return s.Kind == flow.Read || s.Kind == flow.Escape || isAssignment(s) && (s.Var != root || s.Partial)
		}
		return slices.ContainsFunc(s.Args, func(arg *flow.Step) bool {
			return arg.Var != nil && (arg.Kind == flow.Address && arg.Var.Overlaps(store.Var) || arg.Var == root.Pointer)
		})
	}
	next := fn.After(store, func(s *flow.Step) bool { return replaces(s, root) && s.Var == root || isUse(s) })
	return slices.ContainsFunc(next.Steps, isUse)
}

// isBenchmarkWork reports whether a self-update is there to give a benchmark's loop a body.
func isBenchmarkWork(fn *check.Func, store *flow.Step) bool {
	outermost := fn.SSA
	for outermost.Parent() != nil {
		outermost = outermost.Parent()
	}
	return fn.InTest() && (names.Benchmark.Matches(outermost.Name()) || names.Sink.Matches(store.Var.Name)) && copyOf(store) == ""
}
