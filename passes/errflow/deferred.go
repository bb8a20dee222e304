package errflow

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A missedFailure is a return that may fail while the variable that a deferred closure tests is nil.
type missedFailure struct {
	closure  *ast.FuncLit
	test     *ast.BinaryExpr
	variable *flow.Var
	deferral *flow.Step
	exit     *flow.Step
	returned *flow.Step
}

func missedFailures(fn *check.Func) (missed []missedFailure) {
	for _, s := range fn.Steps {
		if _, defers := s.SSA.(*ssa.Defer); !defers || s.SSA.Parent() != fn.SSA {
			continue
		}
		closure, ok := s.Syntax().(*ast.DeferStmt).Call.Fun.(*ast.FuncLit)
		if !ok {
			continue
		}
		for _, v := range fn.Vars {
			if v.Role != flow.Local || !check.IsError(v.Type) {
				continue
			}
			if test := firstTest(fn, s.Cursor, v); test != nil {
				missed = append(missed, failingReturns(fn, missedFailure{closure: closure, test: test, variable: v, deferral: s})...)
			}
		}
	}
	return missed
}

// firstTest returns the comparison of v with nil, if that is the first thing that a deferred closure does with v.
func firstTest(fn *check.Func, deferral inspector.Cursor, v *flow.Var) *ast.BinaryExpr {
	for c := range deferral.Preorder((*ast.Ident)(nil)) {
		if fn.Info.Uses[c.Node().(*ast.Ident)] == v.Object {
			if test, ok := c.Parent().Node().(*ast.BinaryExpr); ok && comparedWithNil(fn, test) != nil {
				return test
			}
			break
		}
	}
	return nil
}

// failingReturns completes m for each return that runs its closure.
func failingReturns(fn *check.Func, m missedFailure) (missed []missedFailure) {
	known := fn.Constants()
	for _, exit := range search.After(m.deferral, func(s *flow.Step) bool { return s.Kind == flow.Return }).Steps {
		results := fn.Returned(exit)
		if len(results) == 0 || !exit.Cursor.Valid() || !check.IsError(fn.SSA.Signature.Results().At(len(results)-1).Type()) {
			continue
		}
		m.exit, m.returned = exit, returnedValue(exit, results[len(results)-1])
		// A call that was deferred later runs earlier, and may set the variable.
		if known.Var(known.Before(exit), m.variable).IsZero() && !known.Value(m.returned).IsZero() && !isSetByLaterDefer(fn, m) {
			missed = append(missed, m)
		}
	}
	return missed
}

// returnedValue sees through the named result that a return statement assigns.
func returnedValue(exit, operand *flow.Step) *flow.Step {
	if operand.Kind == flow.Read && operand.Implicit {
		for _, s := range slices.Backward(exit.Block.Steps) {
			if s.Kind == flow.Write && s.Var == operand.Var && s.Cursor == exit.Cursor {
				return s.Args[0]
			}
		}
	}
	return operand
}

func isSetByLaterDefer(fn *check.Func, m missedFailure) bool {
	pending, _ := fn.Deferred(m.exit)
	return slices.ContainsFunc(pending, func(later *flow.Step) bool {
		if later.Index <= m.deferral.Index {
			return false
		}
		for c := range later.Cursor.Preorder((*ast.Ident)(nil)) {
			if kind := c.ParentEdgeKind(); fn.Info.Uses[c.Node().(*ast.Ident)] == m.variable.Object && (kind == edge.AssignStmt_Lhs || kind == edge.UnaryExpr_X) {
				return true
			}
		}
		return false
	})
}
