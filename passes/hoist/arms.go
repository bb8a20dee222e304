package hoist

import (
	"go/ast"
	"go/token"
)

// arms returns the span of the alternatives of an if, switch or select statement.
func arms(statement ast.Node) (from, to token.Pos, ok bool) {
	switch statement := statement.(type) {
	case *ast.IfStmt:
		return statement.Body.Pos(), statement.End(), true
	case *ast.SwitchStmt:
		return statement.Body.Pos(), statement.End(), true
	case *ast.TypeSwitchStmt:
		return statement.Body.Pos(), statement.End(), true
	case *ast.SelectStmt:
		return statement.Body.Pos(), statement.End(), true
	}
	return token.NoPos, token.NoPos, false
}

// returnsEarly reports whether statement is an if that returns, so that what follows it is its else.
func returnsEarly(statement ast.Node) bool {
	branch, ok := statement.(*ast.IfStmt)
	if !ok || branch.Else != nil || len(branch.Body.List) == 0 {
		return false
	}
	_, returns := branch.Body.List[len(branch.Body.List)-1].(*ast.ReturnStmt)
	return returns
}
