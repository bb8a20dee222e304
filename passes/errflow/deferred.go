package errflow

import (
	"go/ast"
	"go/token"
	"iter"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A missedFailure is a return that may fail while the variable that a deferred closure tests is nil.
type missedFailure struct {
	fn       *check.Func
	closure  *ast.FuncLit
	test     ast.Expr
	variable *flow.Var
	deferral *flow.Step
	exit     *flow.Step
	returned *flow.Step
}

func missedFailures(fn *check.Func) (missed []missedFailure) {
	if !typesx.ReturnsError(fn.SSA.Signature) {
		return nil
	}
	for _, s := range fn.Steps {
		if _, defers := s.SSA.(*ssa.Defer); !defers || s.SSA.Parent() != fn.SSA {
			continue
		}
		closure := fn.Target(s).Literal
		if closure == nil {
			continue
		}
		for _, v := range fn.Vars {
			if v.Role != flow.Local || !typesx.IsError(v.Type) {
				continue
			}
			if test := firstTest(fn, closure, v); test != nil {
				missed = append(missed, failingReturns(fn, missedFailure{fn: fn, closure: closure, test: test, variable: v, deferral: s})...)
			}
		}
	}
	return missed
}

// firstTest returns where a closure compares v with nil, if it does so before it may assign v.
func firstTest(fn *check.Func, closure *ast.FuncLit, v *flow.Var) ast.Expr {
	for c := range mentionsIn(fn, closure, v) {
		switch parent := c.Parent().Node().(type) {
		case *ast.BinaryExpr:
			if comparedWithNil(fn, parent) != nil && hasAlternative(c.Parent()) {
				return nil
			} else if comparedWithNil(fn, parent) != nil {
				return parent
			}
		case *ast.SwitchStmt:
			if hasNilCase(fn, parent) {
				return parent.Tag
			}
		}
		if mayAssign(c) {
			break
		}
	}
	return nil
}

// hasAlternative reports whether another operand can stand for the failure, as in err != nil || !done.
func hasAlternative(test inspector.Cursor) bool {
	outer, ok := test.Parent().Node().(*ast.BinaryExpr)
	return ok && (outer.Op == token.LOR) == (test.Node().(*ast.BinaryExpr).Op == token.NEQ)
}

// mentionsIn yields the uses of v in a part of the function.
func mentionsIn(fn *check.Func, part ast.Node, v *flow.Var) iter.Seq[inspector.Cursor] {
	return func(yield func(inspector.Cursor) bool) {
		within, found := fn.Cursor.FindByPos(part.Pos(), part.End())
		if !found {
			return
		}
		for c := range within.Preorder((*ast.Ident)(nil)) {
			if fn.Info.Uses[c.Node().(*ast.Ident)] == v.Object && !yield(c) {
				return
			}
		}
	}
}

func mayAssign(mention inspector.Cursor) bool {
	return mention.ParentEdgeKind() == edge.AssignStmt_Lhs || mention.ParentEdgeKind() == edge.UnaryExpr_X
}

func hasNilCase(fn *check.Func, choice *ast.SwitchStmt) bool {
	return slices.ContainsFunc(choice.Body.List, func(clause ast.Stmt) bool {
		return slices.ContainsFunc(clause.(*ast.CaseClause).List, func(e ast.Expr) bool { return fn.Info.Types[e].IsNil() })
	})
}

// failingReturns completes m for each return that runs its closure.
func failingReturns(fn *check.Func, m missedFailure) (missed []missedFailure) {
	known := fn.Constants()
	for _, exit := range fn.After(m.deferral, func(s *flow.Step) bool { return s.Kind == flow.Return }).Steps {
		results := fn.Returned(exit)
		if !exit.Cursor.Valid() {
			continue
		}
		m.exit, m.returned = exit, fn.Given(exit)[len(results)-1]
		// A call that was deferred later runs earlier, and may set the variable.
		if known.Var(known.Before(exit), m.variable).IsZero() && !known.Value(m.returned).IsZero() && !isSetByLaterDefer(fn, m) {
			missed = append(missed, m)
		}
	}
	return missed
}

func isSetByLaterDefer(fn *check.Func, m missedFailure) bool {
	pending, _ := fn.Deferred(m.exit)
	return slices.ContainsFunc(pending, func(later *flow.Step) bool {
		if later.Index <= m.deferral.Index {
			return false
		}
		call := later.Syntax()
		if closure := fn.Target(later).Literal; closure != nil && closure.Pos() < call.Pos() {
			call = closure // in a variable
		}
		return slices.ContainsFunc(slices.Collect(mentionsIn(fn, call, m.variable)), mayAssign)
	})
}
