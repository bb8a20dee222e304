package deadstore

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isDefault reports whether store declares a variable, with a value that costs
// nothing, for inner blocks to set, or only to give a nil its type. A number looks more like a setting that was meant to count.
func isDefault(fn *check.Func, store *flow.Step) bool {
	if literal, ok := store.Assigned().(*ast.BasicLit); !store.Initializes || store.Assigned() == nil || ok && literal.Kind != token.STRING {
		return false
	}
	if isFilledFromVariables(fn, store.Assigned()) {
		return false
	}
	overwrites := endIn(fn, store).overwrites
	replacesAtOnce := func(s *flow.Step) bool { return blockOf(s) == blockOf(store) && !assignsNil(fn, s) }
	return !doesWork(store) && len(overwrites) > 0 && !slices.ContainsFunc(overwrites, replacesAtOnce)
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

// isSpareResult reports whether s has a name in place of _ for one result of a statement
// that is there for the others, as in n, err = w.Write(b) or ctx, span := start(ctx).
func (s uselessStore) isSpareResult() bool {
	source := tupleOf(s.Step)
	if source == nil || describeCopy(s.Step) != "" || shadowedBy(s.fn, s.Var.Root) != nil || isStatus(s.Var.Type) {
		return false
	}
	results := source.Type().(*types.Tuple)
	last := results.At(results.Len() - 1).Type()
	isAction := !s.Initializes && source.Clobbers
	switch {
	case s.Var.Role != flow.Local && !readsItself(s.Step):
		return false
	case !isStatus(last): // beside a cancel function, it is a deadline that is lost
		return !s.Initializes && s.keepsResult && !typesx.Is[*types.Signature](last) && (isAction || readsItself(s.Step))
	}
	return isAction || !s.isRedone(source)
}

// isRedone reports whether the next value comes from the same function as s does.
// Then the line was probably copied and not fully edited.
func (s uselessStore) isRedone(source *flow.Step) bool {
	return source.Kind == flow.Call && slices.ContainsFunc(endIn(s.fn, s.Step).overwrites, func(next *flow.Step) (same bool) {
		check.Operands(next, func(operand *flow.Step) bool {
			same = same || operand.Kind == flow.Call && operand.Callee() == source.Callee()
			return operand.Kind != flow.Call
		})
		return same
	})
}

func isStatus(t types.Type) bool { return typesx.IsError(t) || check.ZeroWord(t) == "false" }

// blockOf returns the innermost list of statements around s.
func blockOf(s *flow.Step) inspector.Cursor {
	for c := range s.Cursor.Enclosing((*ast.BlockStmt)(nil), (*ast.CaseClause)(nil), (*ast.CommClause)(nil)) {
		return c
	}
	return s.Cursor
}
