package deadstore

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// endsSeries reports whether store is the last of several steps of a position, as
// in pos += 4 after each field, which is written out so that one can be added.
func endsSeries(store *flow.Step) bool {
	if !advances(store) {
		return false
	}
	earlier := search.Before(store, func(s *flow.Step) bool { return s.Defines() && s.Var == store.Var }).Steps
	return slices.ContainsFunc(earlier, func(s *flow.Step) bool { return s != store && advances(s) && isUsedBetween(s, store) })
}

// isUsedBetween reports whether a position serves for more than its next step.
func isUsedBetween(first, last *flow.Step) bool {
	own := check.Reads(last)
	return last.Args[0].Clobbers || slices.ContainsFunc(last.Var.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Read && first.Index < s.Index && s.Index < last.Index && !slices.Contains(own, s)
	})
}

// advances reports whether s works out a number or a list from its old value: x++, x = put(b, x) or x = x[n:].
func advances(s *flow.Step) bool {
	if s.Kind != flow.Write || s.Implicit || s.Var != s.Var.Root {
		return false
	}
	var isRest bool
	switch s.Args[0].SSA.(type) {
	case *ssa.Slice:
		isRest = true
	case *ssa.Extract: // as in b, n, err = decode(b)
		_, isRest = s.Var.Type.Underlying().(*types.Slice)
	}
	return (isRest || check.ZeroWord(s.Var.Type) == "0") && readsItself(s)
}

func readsItself(store *flow.Step) bool {
	return slices.ContainsFunc(check.Reads(store), func(read *flow.Step) bool { return read.Var == store.Var })
}

// isRepeatedStepOfTest reports whether a test assigns a call's result as its other
// steps do, although this step needs only the call. A lost error is never that.
func isRepeatedStepOfTest(fn *check.Func, store *flow.Step) bool {
	if !fn.InTest() || store.Kind != flow.Write || store.Var != store.Var.Root || check.IsError(store.Var.Type) {
		return false
	}
	value := store.Args[0]
	_, isOneOfSeveral := value.SSA.(*ssa.Extract)
	isAction := value.Kind == flow.Call && value.Clobbers && value.Builtin() == ""
	return isOneOfSeveral || isAction && !store.Initializes || advances(store) && !readsOnlyItself(store)
}

// readsOnlyItself reports whether nothing but its own updates reads the variable of store.
func readsOnlyItself(store *flow.Step) bool {
	return !slices.ContainsFunc(store.Var.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Read && s.User != nil && (s.User.User == nil || s.User.User.Var != store.Var)
	})
}
