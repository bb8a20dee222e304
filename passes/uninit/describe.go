package uninit

import (
	"fmt"
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// describe words an outcome of a branch, for the message and for a note at the branch.
func describe(fn *check.Func, branch *flow.Step, outcome bool) (string, claim.Note) {
	statement, _ := check.Statement(branch)
	if fallsOutOfSwitch(branch, outcome) {
		line := fn.Line(statement.Node().Pos())
		return fmt.Sprintf("no case of the switch on line %d matches", line),
			claim.Note{At: check.Keyword(statement.Node()), Text: "no assignment when no case matches"}
	}
	at, line := check.Keyword(branch.Syntax()), fn.Line(branch.Pos())
	switch branch.Syntax().(type) {
	case *ast.RangeStmt:
		if outcome {
			return fmt.Sprintf("the loop on line %d starts a pass", line), claim.Note{At: at, Text: "no assignment before this pass"}
		}
		return fmt.Sprintf("the loop on line %d runs to its end", line), claim.Note{At: at, Text: "no assignment when this runs to its end"}
	case *ast.SelectStmt:
		return fmt.Sprintf("the select on line %d takes a clause that does not assign it", line), claim.Note{At: at, Text: "no assignment in one of these clauses"}
	case *ast.CaseClause:
		if outcome {
			return fmt.Sprintf("the case on line %d matches", line), claim.Note{At: at, Text: "no assignment in this case"}
		}
		return fmt.Sprintf("the case on line %d does not match", line), claim.Note{At: at, Text: "no assignment when this does not match"}
	}
	if check.IsCase(branch) && outcome {
		return check.Text(branch), claim.Note{At: at, Text: "no assignment in this case"}
	}
	return fmt.Sprintf("%s is %t", check.Text(branch), outcome), claim.Note{At: at, Text: fmt.Sprintf("no assignment when this is %t", outcome)}
}

// fallsOutOfSwitch reports whether an outcome is the failure of a switch's last case.
func fallsOutOfSwitch(branch *flow.Step, outcome bool) bool {
	statement, ok := check.Statement(branch)
	if outcome || !ok {
		return false
	}
	for _, clause := range slices.Backward(clausesOf(statement.Node())) {
		if cases := clause.(*ast.CaseClause).List; cases != nil {
			return branch.Syntax() == clause || branch.Syntax() == ast.Unparen(cases[len(cases)-1])
		}
	}
	return false
}

// clausesOf returns the clauses of a switch, or nil for any other statement.
func clausesOf(statement ast.Node) []ast.Stmt {
	switch statement := statement.(type) {
	case *ast.SwitchStmt:
		return statement.Body.List
	case *ast.TypeSwitchStmt:
		return statement.Body.List
	}
	return nil
}
