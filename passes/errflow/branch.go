package errflow

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A branch is the code that runs when a condition has one outcome.
type branch struct {
	body      inspector.Cursor
	condition ast.Expr
	outcome   bool
}

// branchesAround returns the branches of if statements and of switches without
// a tag that hold a statement, innermost first.
func branchesAround(fn *check.Func, statement inspector.Cursor) (branches []branch) {
	for c := statement; c != fn.Cursor && !is[*ast.FuncLit](c); c = c.Parent() {
		switch kind := c.ParentEdgeKind(); kind {
		case edge.IfStmt_Body, edge.IfStmt_Else:
			if kind == edge.IfStmt_Body || is[*ast.BlockStmt](c) {
				branches = append(branches, branch{c, c.Parent().Node().(*ast.IfStmt).Cond, kind == edge.IfStmt_Body})
			}
		case edge.CaseClause_Body:
			cases := c.Parent().Node().(*ast.CaseClause).List
			if choice, ok := c.Parent().Parent().Parent().Node().(*ast.SwitchStmt); ok && choice.Tag == nil && len(cases) == 1 {
				branches = append(branches, branch{c.Parent(), cases[0], true})
			}
		}
	}
	return branches
}

// contains reports whether c is in the code of b. A case clause has its condition in it too.
func (b branch) contains(c inspector.Cursor) bool {
	return b.body.Contains(c) && c.Node().Pos() >= b.condition.End()
}

// mentions reports whether the code of b has e in it.
func (b branch) mentions(fn *check.Func, e ast.Expr) bool {
	for statement := range b.body.Children() {
		if b.contains(statement) && check.Mentions(fn.Info, statement.Node(), e) {
			return true
		}
	}
	return false
}

// isOnly reports whether b has no other statement.
func (b branch) isOnly(statement inspector.Cursor) bool {
	_, i := statement.ParentEdge()
	last, _ := b.body.LastChild()
	return i == 0 && statement == last
}

// statement returns the if or switch statement of b.
func (b branch) statement() inspector.Cursor {
	if is[*ast.CaseClause](b.body) {
		return b.body.Parent().Parent()
	}
	return b.body.Parent()
}

// errorWhere returns an error that the condition compares with nil, and whose
// being nil, or not, is a reason to enter the branch.
func (b branch) errorWhere(fn *check.Func, isNil bool) ast.Expr {
	switch condition := ast.Unparen(b.condition).(type) {
	case *ast.UnaryExpr:
		return branch{b.body, condition.X, !b.outcome}.errorWhere(fn, isNil)
	case *ast.BinaryExpr:
		if condition.Op == token.LAND || condition.Op == token.LOR {
			if left := (branch{b.body, condition.X, b.outcome}).errorWhere(fn, isNil); left != nil {
				return left
			}
			return branch{b.body, condition.Y, b.outcome}.errorWhere(fn, isNil)
		}
		if (condition.Op == token.EQL) == (b.outcome == isNil) {
			return comparedWithNil(fn, condition)
		}
	}
	return nil
}

// comparedWithNil returns e if test is e == nil or e != nil, and e is an error.
func comparedWithNil(fn *check.Func, test *ast.BinaryExpr) ast.Expr {
	if test.Op != token.EQL && test.Op != token.NEQ {
		return nil
	}
	tested, other := ast.Unparen(test.X), ast.Unparen(test.Y)
	if fn.Info.Types[tested].IsNil() {
		tested, other = other, tested
	}
	if !fn.Info.Types[other].IsNil() || !isErrorLike(fn.Info.TypeOf(tested)) {
		return nil
	}
	return tested
}

var errorInterface = typesx.Error.Underlying().(*types.Interface)

func isErrorLike(t types.Type) bool { return t != nil && types.Implements(t, errorInterface) }

// mentionsError reports whether n has an operand that is an error.
func mentionsError(fn *check.Func, n ast.Node) bool {
	for n := range ast.Preorder(n) {
		if e, ok := n.(ast.Expr); ok && fn.Info.Types[e].IsValue() && isErrorLike(fn.Info.TypeOf(e)) {
			return true
		}
	}
	return false
}
