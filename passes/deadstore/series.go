package deadstore

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// endsSeries reports whether store is the last of several steps of a position, as
// in pos += 4 after each field, which is written out so that one can be added.
func endsSeries(fn *check.Func, store *flow.Step) bool {
	if !advances(store) {
		return false
	}
	earlier := fn.LastDefinitions(store).Steps
	return slices.ContainsFunc(earlier, func(s *flow.Step) bool { return s != store && advances(s) && isUsedBetween(s, store) })
}

// isUsedBetween reports whether a position serves for more than its next step.
func isUsedBetween(first, last *flow.Step) bool {
	own := check.Reads(last)
	writes := func(s *flow.Step) bool { return s.Clobbers }
	return writes(last.Args[0]) || slices.ContainsFunc(last.Args[0].Args, writes) || slices.ContainsFunc(last.Var.Steps, func(s *flow.Step) bool {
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

// isRepeatedStepOfTest reports whether a test assigns a value as its other steps do,
// although this step needs only the work. A lost error is never that, and nor is
// a variable that is declared for one value, or filled, and never looked at.
func isRepeatedStepOfTest(fn *check.Func, store uselessStore) bool {
	v := store.Var
	if !fn.InTest() || store.Kind != flow.Write || v != v.Root || store.Partial || typesx.IsError(v.Type) || shadowedBy(fn, v) != nil {
		return false
	}
	if store.Initializes && !store.Implicit {
		return tupleOf(store.Step) != nil
	}
	return !store.feedsItself && (store.Implicit || doesWork(store.Step))
}

// testsCopy reports whether a test sets a field of a struct that it has read whole before,
// or goes on to look at that field of another struct.
func testsCopy(fn *check.Func, store *flow.Step) bool {
	whole := store.Var.Root
	field, selects := store.Syntax().(*ast.SelectorExpr)
	if !fn.InTest() || store.Var == whole || !selects || describeCopy(store) != "" {
		return false
	}
	for c := range fn.Cursor.Preorder((*ast.SelectorExpr)(nil)) {
		later := c.Node().(*ast.SelectorExpr)
		if later.Pos() > field.End() && check.Same(fn.Info, later.Sel, field.Sel) && !check.Same(fn.Info, later.X, field.X) {
			return true
		}
	}
	return slices.ContainsFunc(whole.Steps, func(s *flow.Step) bool { return s.Kind == flow.Read && s.Var == whole && s.Index < store.Index })
}

// doesWork reports whether the value of store comes of a call or a channel operation.
func doesWork(store *flow.Step) (found bool) {
	check.Operands(store, func(s *flow.Step) bool {
		found = found || s.Kind == flow.Call || s.Clobbers
		return !found
	})
	return found
}
