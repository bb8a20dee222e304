package check

import (
	"go/ast"
	"go/token"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// IsWritten reports whether the source has the value of s as an expression of
// its own. The sum in x += y is not one, nor is the comparison of a tag with a
// case, the address behind a[i], or the target of an assignment.
func IsWritten(s *flow.Step) bool {
	switch s.SSA.(type) {
	case *ssa.IndexAddr, *ssa.FieldAddr:
		return false
	}
	if _, ok := s.Syntax().(ast.Expr); !ok || s.Implicit {
		return false
	}
	position := WithParens(s.Cursor).ParentEdgeKind()
	return position != edge.AssignStmt_Lhs && position != edge.IncDecStmt_X
}

// WithParens returns the outermost of the parentheses around c, or c.
func WithParens(c inspector.Cursor) inspector.Cursor {
	for c.ParentEdgeKind() == edge.ParenExpr_X {
		c = c.Parent()
	}
	return c
}

// IsCase reports whether a branch compares a switch's tag with a case.
func IsCase(branch *flow.Step) bool { return !branch.Implicit && branch.Args[0].Implicit }

// WholeCondition returns the outermost &&, ||, ! or parentheses around c.
func WholeCondition(c inspector.Cursor) inspector.Cursor {
	for {
		switch parent := c.Parent().Node().(type) {
		case *ast.ParenExpr:
		case *ast.UnaryExpr:
			if parent.Op != token.NOT {
				return c
			}
		case *ast.BinaryExpr:
			if parent.Op != token.LAND && parent.Op != token.LOR {
				return c
			}
		default:
			return c
		}
		c = c.Parent()
	}
}

// Statement returns the if, for, range, switch or select statement that a
// branch belongs to. It reports false for the branch of an && or || elsewhere.
func Statement(branch *flow.Step) (inspector.Cursor, bool) {
	if !branch.Cursor.Valid() {
		return inspector.Cursor{}, false
	}
	switch branch.Syntax().(type) {
	case *ast.RangeStmt, *ast.SelectStmt:
		return branch.Cursor, true
	case *ast.CaseClause:
		return branch.Cursor.Parent().Parent(), true
	}
	switch c := WholeCondition(branch.Cursor); c.ParentEdgeKind() {
	case edge.IfStmt_Cond, edge.ForStmt_Cond:
		return c.Parent(), true
	case edge.CaseClause_List:
		return c.Parent().Parent().Parent(), true
	}
	return inspector.Cursor{}, false
}

// SameChain reports whether two branches belong to one switch, or to one chain of else-ifs.
func SameChain(a, b *flow.Step) bool {
	head := func(branch *flow.Step) ast.Node {
		statement, ok := Statement(branch)
		if !ok {
			return nil
		}
		for statement.ParentEdgeKind() == edge.IfStmt_Else {
			statement = statement.Parent()
		}
		return statement.Node()
	}
	first := head(a)
	return first != nil && first == head(b)
}

// WithNegations returns the outermost ! around a condition, or the condition.
// go/ssa swaps a branch's targets instead, but the reader sees it as part of the test.
func WithNegations(c inspector.Cursor) (_ inspector.Cursor, negated bool) {
	for outer := c.Parent(); ; outer = outer.Parent() {
		if not, ok := outer.Node().(*ast.UnaryExpr); ok && not.Op == token.NOT {
			c, negated = outer, !negated
		} else if _, ok := outer.Node().(*ast.ParenExpr); !ok {
			return c, negated
		}
	}
}

// isSwitchedOff reports whether s is under a literal false. The graph keeps both ways out of a constant condition.
func isSwitchedOff(s *flow.Step) bool {
	if s == nil || !s.Cursor.Valid() {
		return false
	}
	for c := range s.Cursor.Enclosing() {
		var condition ast.Expr
		switch parent := c.Parent(); c.ParentEdgeKind() {
		case edge.IfStmt_Body:
			condition = parent.Node().(*ast.IfStmt).Cond
		case edge.CaseClause_Body:
			choice, ok := parent.Parent().Parent().Node().(*ast.SwitchStmt)
			if list := parent.Node().(*ast.CaseClause).List; ok && choice.Tag == nil && len(list) == 1 {
				condition = list[0]
			}
		}
		if name, ok := ast.Unparen(condition).(*ast.Ident); ok && name.Name == "false" {
			return true
		}
	}
	return false
}
