package instrument

import (
	"errors"
	"fmt"
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// onOutcome passes a condition, or whether a case matches its switch's tag,
// as the last argument of a call that format opens.
func (r *Rewriter) onOutcome(at inspector.Cursor, format string, args ...any) error {
	if !isTaggedCase(at) {
		if !r.isBool(at) {
			return fmt.Errorf("%s is not a condition", r.Text(at.Node()))
		}
		r.around(at.Node(), format, args...)
		return nil
	}
	stmt := switchOf(at.Parent())
	cell, typ := r.local("Cell", at), r.typeOf(tagOf(stmt))
	r.around(tagOf(stmt), "probe.Save[%s](&%s, ", typ, cell)
	call := fmt.Sprintf(format, args...) + cell + ".Equals(%s))"
	if _, ok := stmt.(*ast.SwitchStmt); ok {
		r.around(at.Node(), "func(v %s) %[1]s { %s; return v }(", typ, fmt.Sprintf(call, "v"))
		return nil
	}
	if !r.Info.Types[at.Node().(ast.Expr)].IsNil() {
		return errors.New("the case is a type")
	}
	// A type switch's nil cannot be wrapped, but the clause that runs shows that it was tried.
	for _, clause := range r.clauses(stmt) {
		if clause.List == nil || clause.End() > at.Node().Pos() {
			r.open(clause, fmt.Sprintf(call, "nil"))
		}
	}
	return nil
}

func (r *Rewriter) isBool(c inspector.Cursor) bool { return r.typeOf(c.Node().(ast.Expr)) == "bool" }

func isTaggedCase(c inspector.Cursor) bool {
	return c.ParentEdgeKind() == edge.CaseClause_List && tagOf(switchOf(c.Parent())) != nil
}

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
