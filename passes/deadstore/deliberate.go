package deadstore

import (
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// isDeliberate reports whether a dead store is a matter of style rather than a lost value.
func isDeliberate(fn *check.Func, s *flow.Step) bool {
	if slices.Contains(fn.Zeroed(s), s.Var) {
		return true // only a way to declare the variable
	}
	return fn.SSA.Name() == "_" || givesUpReference(fn, s) || isPassedOn(s) || precedesSkip(s) || lastUnevaluatedUse(fn, s.Var.Root) > s.Pos()
}

// givesUpReference reports whether store is a p = nil that speaks to the reader or
// the garbage collector. On a parameter with no work left, it was meant for the caller.
func givesUpReference(fn *check.Func, store *flow.Step) bool {
	value := store.Assigned()
	if value == nil || !fn.Info.Types[ast.Unparen(value)].IsNil() || store.Var != store.Var.Root || check.IsError(store.Var.Type) {
		return false
	}
	return store.Var.Role == flow.Local || len(check.After(store, func(s *flow.Step) bool { return s.Kind == flow.Call }).Steps) > 0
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
	next := check.After(store, func(s *flow.Step) bool { return replaces(s, root) && s.Var == root || isUse(s) })
	return slices.ContainsFunc(next.Steps, isUse)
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
