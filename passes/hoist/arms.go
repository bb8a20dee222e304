package hoist

import (
	"go/ast"
	"go/token"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// usesInArms returns where the arms of a statement first compute e, or nil if
// some path computes it elsewhere. Only then does the source show the repetition.
func usesInArms(fn *check.Func, branch *flow.Step, statement ast.Node, e *flow.Expr) []*flow.Step {
	from, to, ok := arms(statement)
	inArm := func(s *flow.Step) bool { return from <= s.Pos() && s.End() <= to }
	if !ok || !slices.ContainsFunc(e.Steps, inArm) {
		return nil
	}
	first := fn.After(branch, func(s *flow.Step) bool { return s.Expr == e })
	if first.Partial || len(first.Steps) < 2 || !slices.ContainsFunc(first.Steps, inArm) {
		return nil
	}
	for _, s := range first.Steps {
		if !check.IsWritten(s) || !inArm(s) && !(returnsEarly(statement) && s.Pos() > to) {
			return nil
		}
	}
	return first.Steps
}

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
