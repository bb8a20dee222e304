package deadstore

import (
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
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

// isMarkedUnused reports whether all that reads v is a _ = v, by which its author has silenced the compiler.
func isMarkedUnused(v *flow.Var) bool {
	isRead := func(s *flow.Step) bool { return s.Kind == flow.Read }
	steps := v.Root.Steps
	first := slices.IndexFunc(steps, isRead)
	if first < 0 || slices.ContainsFunc(steps[first+1:], isRead) || !steps[first].Cursor.Valid() || typesx.IsError(v.Type) {
		return false
	}
	assignment, ok := steps[first].Cursor.Parent().Node().(*ast.AssignStmt)
	return ok && len(assignment.Lhs) == 1 && check.IsBlank(assignment.Lhs[0])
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
