package deadstore

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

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

// completesObject reports whether store fills a field of a new object that this function happens not to need.
func completesObject(fn *check.Func, store *flow.Step) bool {
	return store.Var.Root.Pointer != nil && len(endIn(fn, store).overwrites) == 0
}
