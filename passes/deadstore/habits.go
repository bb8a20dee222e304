package deadstore

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// spellsOutZero reports whether store gives a variable the zero value that it starts with anyway.
func spellsOutZero(fn *check.Func, store *flow.Step) bool {
	if store.Initializes {
		return slices.Contains(fn.Zeroed(store), store.Var)
	}
	value := store.Assigned()
	if value == nil || !check.IsZero(fn.Info, value) || store.Var != store.Var.Root || store.Partial {
		return false
	}
	last := fn.Before(store, func(s *flow.Step) bool { return s.Defines() && s.Var.Root == store.Var })
	return !last.Partial && !last.Open && !slices.ContainsFunc(last.Steps, func(s *flow.Step) bool { return s.Kind != flow.Declare })
}

// isPlaceholder reports whether store gives an empty value to a variable that the
// same block goes on to fill. A reset in a branch may have been meant to last.
func isPlaceholder(fn *check.Func, store *flow.Step) bool {
	if value := store.Assigned(); value == nil || !isEmpty(fn, value) && !(store.Initializes && isTrue(fn.Info, value)) {
		return false
	}
	block := blockOf(store)
	fills := fn.After(store, func(s *flow.Step) bool { return isAssignment(s) && s.Var.Overlaps(store.Var) }).Steps
	return len(fills) > 0 && !slices.ContainsFunc(fills, func(s *flow.Step) bool { return s.Pos() <= store.Pos() || !block.Contains(s.Cursor) })
}

func isTrue(info *types.Info, e ast.Expr) bool { return info.Types[e].Value == constant.MakeBool(true) }

// clearsError reports whether store is an err = nil that tells the reader that a
// failure is dealt with. It is a mistake only if it was meant for another variable.
func clearsError(fn *check.Func, store *flow.Step) bool {
	v := store.Var
	return typesx.IsError(v.Type) && assignsNil(fn, store) && v == v.Root && (v.Role == flow.Local || v.Role == flow.Result) && shadowedBy(fn, v) == nil
}

// resetsInVain reports whether store sets a local to zero on the way to a return, or to another such reset.
func resetsInVain(fn *check.Func, store *flow.Step) bool {
	resets := func(s *flow.Step) bool { return s.Assigned() != nil && check.IsZero(fn.Info, s.Assigned()) }
	v := store.Var
	if !resets(store) || v != v.Root || store.Partial || v.Role != flow.Local || shadowedBy(fn, v) != nil {
		return false
	}
	if overwrites := endIn(fn, store).overwrites; len(overwrites) > 0 {
		return !slices.ContainsFunc(overwrites, func(s *flow.Step) bool { return !resets(s) })
	}
	return len(store.Block.Succs) == 0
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

// isDefault reports whether store declares a variable, with a value that costs
// nothing, for inner blocks to set. A number looks more like a setting that was meant to count.
func isDefault(fn *check.Func, store *flow.Step) bool {
	if literal, ok := store.Assigned().(*ast.BasicLit); !store.Initializes || store.Assigned() == nil || ok && literal.Kind != token.STRING {
		return false
	}
	if isFilledFromVariables(fn, store.Assigned()) {
		return false
	}
	overwrites := endIn(fn, store).overwrites
	return !doesWork(store) && len(overwrites) > 0 && !slices.ContainsFunc(overwrites, func(s *flow.Step) bool { return blockOf(s) == blockOf(store) })
}

// isFilledFromVariables reports whether e is a literal with a value in it that is not constant.
func isFilledFromVariables(fn *check.Func, e ast.Expr) bool {
	if address, ok := e.(*ast.UnaryExpr); ok && address.Op == token.AND {
		e = address.X
	}
	literal, ok := e.(*ast.CompositeLit)
	return ok && slices.ContainsFunc(literal.Elts, func(element ast.Expr) bool {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			element = pair.Value
		}
		return fn.Info.Types[element].Value == nil && !isEmpty(fn, element)
	})
}

// isSpareResult reports whether store has a name in place of _ for what comes beside an error,
// an ok or the outcome of an action, as in n, err = w.Write(b). The statement is there for the rest.
func isSpareResult(fn *check.Func, store uselessStore) bool {
	v, value := store.Var, store.Args[0]
	extract, isOneOfSeveral := value.SSA.(*ssa.Extract)
	if !isOneOfSeveral || v != v.Root || v.Role != flow.Local && !advances(store.Step) || shadowedBy(fn, v) != nil || isStatus(v.Type) {
		return false
	}
	source, results := value.Args[0], extract.Tuple.Type().(*types.Tuple)
	isAction := !store.Initializes && source.Clobbers
	if !isStatus(results.At(results.Len() - 1).Type()) {
		return isAction && store.keepsResult
	}
	if isAction {
		return true
	}
	// If the next value comes from the same function, the line was probably copied and not fully edited.
	return source.Kind != flow.Call || !slices.ContainsFunc(endIn(fn, store.Step).overwrites, func(next *flow.Step) (same bool) {
		check.Operands(next, func(s *flow.Step) bool {
			same = same || s.Kind == flow.Call && s.Callee() == source.Callee()
			return s.Kind != flow.Call
		})
		return same
	})
}

// keepsContextCurrent reports whether store is the ctx of ctx, span := start(ctx), which is
// there for calls yet to be written. Beside a cancel function, it is a deadline that is lost.
func keepsContextCurrent(fn *check.Func, store *flow.Step) bool {
	extract, isOneOfSeveral := store.Args[0].SSA.(*ssa.Extract)
	if !isOneOfSeveral || store.Var.Type.String() != "context.Context" || store.Initializes || shadowedBy(fn, store.Var) != nil {
		return false
	}
	for result := range extract.Tuple.Type().(*types.Tuple).Variables() {
		if _, cancels := result.Type().Underlying().(*types.Signature); cancels {
			return false
		}
	}
	return true
}

func isStatus(t types.Type) bool { return typesx.IsError(t) || check.ZeroWord(t) == "false" }

// blockOf returns the innermost list of statements around s.
func blockOf(s *flow.Step) inspector.Cursor {
	for c := range s.Cursor.Enclosing((*ast.BlockStmt)(nil), (*ast.CaseClause)(nil), (*ast.CommClause)(nil)) {
		return c
	}
	return s.Cursor
}

// givesUpReference reports whether store is a p = nil that speaks to the reader or
// the garbage collector. On a parameter with no work left, it was meant for the caller.
func givesUpReference(fn *check.Func, store *flow.Step) bool {
	v := store.Var
	if !assignsNil(fn, store) || v != v.Root || typesx.IsError(v.Type) {
		return false
	}
	if v.Role == flow.Local || v.Role == flow.Captured && v.Object != nil && v.Object.Kind() == types.LocalVar {
		return true
	}
	next := fn.After(store, func(s *flow.Step) bool { return s.Kind == flow.Call })
	return len(next.Steps) > 0 || next.Partial
}

// completesObject reports whether store fills a field of a new object that this function happens not to need.
func completesObject(fn *check.Func, store *flow.Step) bool {
	return store.Var.Root.Pointer != nil && len(endIn(fn, store).overwrites) == 0
}
