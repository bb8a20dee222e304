package explain

import (
	"go/ast"
	"go/token"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
)

// A condition is what a branch tests, in the source's words.
type condition struct {
	phrase
	labels   [2]string // for the edges, by successor
	outcomes [2]string // likewise, as sentences

	// statement is the if, for, range, switch or select around it, if any.
	statement ast.Node
	// isCase marks a comparison with a tag or type, or a clause of a select.
	isCase, isLastCase bool
}

func (fn *function) findConditions() {
	fn.conditions = make(map[*flow.Step]*condition)
	var nameless []*flow.Step
	met := make(map[inspector.Cursor]int) // a clause or a select has a branch for each alternative
	for _, b := range fn.Blocks {
		switch branch := b.Branch(); {
		case branch == nil:
		case branch.Cursor.Valid():
			fn.conditions[branch] = fn.conditionAt(branch, met[branch.Cursor])
			met[branch.Cursor]++
		default:
			nameless = append(nameless, branch)
		}
	}
	fn.placeConstants(nameless)
}

func (fn *function) conditionAt(branch *flow.Step, alternative int) *condition {
	at := branch.Cursor
	switch n := at.Node().(type) {
	case *ast.RangeStmt:
		return &condition{
			phrase: fn.phrase("", n.Pos(), n.X.End()), statement: n,
			labels: [2]string{"next", "done"}, outcomes: [2]string{"the loop starts a pass", "the loop ends"},
		}
	case *ast.SelectStmt:
		return fn.caseCondition(n, alternatives(n.Body)[alternative])
	case *ast.CaseClause:
		return fn.caseCondition(at.Parent().Parent().Node(), n.List[alternative])
	}
	if at.ParentEdgeKind() == edge.CaseClause_List && branch.Args[0].Implicit {
		return fn.caseCondition(at.Parent().Parent().Parent().Node(), at.Node())
	}
	return fn.boolCondition(at)
}

// alternatives returns all that the clauses of a switch or select offer, in order.
func alternatives(body *ast.BlockStmt) (all []ast.Node) {
	for _, clause := range body.List {
		switch clause := clause.(type) {
		case *ast.CaseClause:
			for _, e := range clause.List {
				all = append(all, e)
			}
		case *ast.CommClause:
			if clause.Comm != nil {
				all = append(all, clause.Comm)
			}
		}
	}
	return all
}

func (fn *function) caseCondition(statement, alternative ast.Node) *condition {
	c := &condition{
		phrase: fn.phrase("case ", alternative.Pos(), alternative.End()), statement: statement, isCase: true,
		labels: [2]string{"match", "else"},
	}
	c.outcomes = [2]string{c.text + " matches", c.text + " does not match"}
	var body *ast.BlockStmt
	switch statement := statement.(type) {
	case *ast.SwitchStmt:
		body = statement.Body
	case *ast.TypeSwitchStmt:
		body = statement.Body
	case *ast.SelectStmt:
		body = statement.Body
		c.labels[0], c.outcomes = "chosen", [2]string{"this case is chosen", "this case is not chosen"}
	}
	all := alternatives(body)
	c.isLastCase = all[len(all)-1] == alternative
	return c
}

// boolCondition takes in the ! around a test, for which go/ssa swaps the successors.
func (fn *function) boolCondition(at inspector.Cursor) *condition {
	labels := [2]string{"true", "false"}
	for outer := at.Parent(); ; outer = outer.Parent() {
		if not, ok := outer.Node().(*ast.UnaryExpr); ok && not.Op == token.NOT {
			at, labels = outer, [2]string{labels[1], labels[0]}
		} else if _, ok := outer.Node().(*ast.ParenExpr); !ok {
			break
		}
	}
	keyword := "if "
	switch at.ParentEdgeKind() {
	case edge.ForStmt_Cond:
		keyword = "for "
	case edge.CaseClause_List:
		keyword = "case "
	}
	text := fn.quote(at.Node())
	c := &condition{
		phrase: fn.phrase(keyword, at.Node().Pos(), at.Node().End()),
		labels: labels, outcomes: [2]string{text + " is " + labels[0], text + " is " + labels[1]},
	}
	for outer := range at.Enclosing((*ast.IfStmt)(nil), (*ast.ForStmt)(nil), (*ast.SwitchStmt)(nil)) {
		c.statement = outer.Node()
		break
	}
	return c
}
