package deadstore

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// losesNothing reports whether store has a value with no information in it, and nothing
// shows that it was meant to count: for another variable, or for later code.
func losesNothing(fn *check.Func, store *flow.Step) bool {
	if store.Initializes && slices.Contains(fn.Zeroed(store), store.Var) {
		return true
	}
	value := store.Assigned()
	if value == nil || !isEmpty(fn, value) && !(store.Initializes && fn.Info.Types[value].Value == constant.MakeBool(true)) {
		return false
	}
	fills := fn.After(store, func(s *flow.Step) bool { return isAssignment(s) && s.Var.Overlaps(store.Var) }).Steps
	isInSameBlock := func(s *flow.Step) bool { return s.Pos() > store.Pos() && blockOf(store).Contains(s.Cursor) }
	if len(fills) > 0 && !slices.ContainsFunc(fills, func(s *flow.Step) bool { return !isInSameBlock(s) }) || changesNothing(fn, store) {
		return true // a placeholder
	}
	return !isMeantForAnother(fn, store) && (assignsNil(fn, store) || !isMeantToLast(fn, store, fills))
}

// changesNothing reports whether store gives a variable the zero that it has had since its declaration.
func changesNothing(fn *check.Func, store *flow.Step) bool {
	if !check.IsZero(fn.Info, store.Assigned()) || store.Var != store.Var.Root || store.Partial {
		return false
	}
	last := fn.Before(store, func(s *flow.Step) bool { return s.Defines() && s.Var.Root == store.Var })
	return !last.Partial && !last.Open && !slices.ContainsFunc(last.Steps, func(s *flow.Step) bool { return s.Kind != flow.Declare })
}

// isMeantForAnother reports whether a store may be meant for what its variable shadows or is a copy of.
func isMeantForAnother(fn *check.Func, store *flow.Step) bool {
	v := store.Var
	switch {
	case store.Partial || v != v.Root:
		return describeCopy(store) != ""
	case assignsNil(fn, store) && !typesx.IsError(v.Type) && v.Object != nil && v.Object.Kind() == types.LocalVar:
		return false // it speaks to the reader, or to the garbage collector
	case v.Role == flow.Local || v.Role == flow.Result:
		return shadowedBy(fn, v) != nil
	case !assignsNil(fn, store) || typesx.IsError(v.Type):
		return true
	}
	// With more work to do, or just after its last use, a parameter is only given up.
	next := fn.After(store, func(s *flow.Step) bool { return s.Kind == flow.Call })
	return len(next.Steps) == 0 && !next.Partial && !(v.Role == flow.Parameter && typesx.IsInterface(v.Type) && followsUse(fn, store))
}

// isMeantToLast reports whether code that store seems to be for gets another value: one of fills replaces it, or no path leads there.
func isMeantToLast(fn *check.Func, store *flow.Step, fills []*flow.Step) bool {
	switch {
	case followsUse(fn, store):
		return false
	case len(fills) > 0:
		return slices.ContainsFunc(fills, func(s *flow.Step) bool { return s.Assigned() == nil || !check.IsZero(fn.Info, s.Assigned()) })
	}
	return store.Var.Role == flow.Result || len(store.Block.Succs) > 0 && (nextUse(fn, store.Var, store.End()) != nil || jumpAfter(store) != nil)
}

// followsUse reports whether the statement before store hands its target to a call.
func followsUse(fn *check.Func, store *flow.Step) bool {
	previous, ok := statementOf(store).PrevSibling()
	target, isExpr := store.Syntax().(ast.Expr)
	if !ok || !isExpr {
		return false
	}
	for c := range previous.Preorder((*ast.CallExpr)(nil)) {
		call := c.Node().(*ast.CallExpr)
		method, selects := call.Fun.(*ast.SelectorExpr)
		isTarget := func(e ast.Expr) bool { return check.Same(fn.Info, e, target) }
		if slices.ContainsFunc(call.Args, isTarget) || selects && isTarget(method.X) && names.Release.Matches(method.Sel.Name) {
			return true
		}
	}
	return false
}

// isEmpty reports whether e stands for no value yet: a zero, -1, or something newly made with nothing in it.
func isEmpty(fn *check.Func, e ast.Expr) bool {
	info := fn.Info
	switch e := ast.Unparen(e).(type) {
	case *ast.CompositeLit:
		return len(e.Elts) == 0
	case *ast.UnaryExpr:
		return e.Op == token.AND && isEmpty(fn, e.X) || e.Op == token.SUB && info.Types[e].Value == constant.MakeInt64(-1)
	case *ast.CallExpr:
		switch callee := typeutil.Callee(info, e).(type) {
		case *types.Builtin:
			return callee.Name() == "make" || callee.Name() == "new"
		case *types.Func:
			onlyAllocates := callee.Signature().Recv() == nil && fn.SummaryOf(callee).Purity == flow.Harmless
			return len(e.Args) == 0 && (onlyAllocates || names.Constructor.Matches(callee.Name()))
		}
		return info.Types[e.Fun].IsType() && isEmpty(fn, e.Args[0])
	}
	return check.IsZero(info, e)
}
