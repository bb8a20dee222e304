package flow

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"
)

// Text returns what s reads, writes, computes or tests, as the source spells
// it, with long literals shortened.
func (s *Step) Text() string {
	if s.Kind == Branch {
		s = s.Args[0]
	}
	if s.Var != nil && !s.Partial && s.Implicit {
		return s.Var.Name
	}
	op, _ := s.SSA.(*ssa.BinOp)
	switch syntax := s.Syntax().(type) {
	case *ast.IncDecStmt:
		return types.ExprString(syntax.X) + " " + op.Op.String() + " 1"
	case *ast.AssignStmt:
		return types.ExprString(&ast.BinaryExpr{X: syntax.Lhs[0], Op: op.Op, Y: parenthesized(syntax.Rhs[0])})
	case ast.Expr:
		if op != nil && s.Implicit {
			if clause, ok := s.Cursor.Parent().Parent().Parent().Node().(*ast.SwitchStmt); ok && clause.Tag != nil {
				return types.ExprString(&ast.BinaryExpr{X: clause.Tag, Op: token.EQL, Y: parenthesized(syntax)})
			}
		}
		return types.ExprString(syntax)
	}
	return s.Kind.String()
}

func parenthesized(e ast.Expr) ast.Expr {
	if _, ok := e.(*ast.BinaryExpr); ok {
		return &ast.ParenExpr{X: e}
	}
	return e
}
