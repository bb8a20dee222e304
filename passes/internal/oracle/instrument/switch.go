package instrument

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
)

func switchOf(clause inspector.Cursor) ast.Node { return clause.Parent().Parent().Node() }

// tagOf returns what a switch compares its cases with, if anything.
func tagOf(stmt ast.Node) ast.Expr {
	typeSwitch, ok := stmt.(*ast.TypeSwitchStmt)
	if !ok {
		return stmt.(*ast.SwitchStmt).Tag
	}
	if assign, ok := typeSwitch.Assign.(*ast.AssignStmt); ok {
		return assign.Rhs[0].(*ast.TypeAssertExpr).X
	}
	return typeSwitch.Assign.(*ast.ExprStmt).X.(*ast.TypeAssertExpr).X
}

// clauses lists the clauses of a switch, to which it adds a default if there is none.
func (r *Rewriter) clauses(stmt ast.Node) (clauses []*ast.CaseClause) {
	var body *ast.BlockStmt
	if typeSwitch, ok := stmt.(*ast.TypeSwitchStmt); ok {
		body = typeSwitch.Body
	} else {
		body = stmt.(*ast.SwitchStmt).Body
	}
	for _, clause := range body.List {
		clauses = append(clauses, clause.(*ast.CaseClause))
	}
	if slices.ContainsFunc(clauses, func(c *ast.CaseClause) bool { return c.List == nil }) {
		return clauses
	}
	if r.openings[body.Lbrace] == "" {
		r.openings[body.Lbrace] = "default: "
	}
	return append(clauses, &ast.CaseClause{Case: body.Lbrace, Colon: body.Lbrace})
}
