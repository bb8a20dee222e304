package hoist

import (
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

func report(fn *check.Func, branch *flow.Step, statement ast.Node, hoistable [][]*flow.Step) {
	var firsts []*flow.Step
	for _, uses := range hoistable {
		firsts = append(firsts, uses[0])
	}
	firsts = check.Largest(firsts)
	var texts []string
	var uses []*flow.Step
	for _, each := range hoistable {
		if slices.Contains(firsts, each[0]) {
			texts, uses = append(texts, check.Text(each[0])), append(uses, each...)
		}
	}
	fn.Report(claim.Claim{
		Step:      branch,
		At:        check.Keyword(statement),
		Statement: "every branch computes " + check.List(texts) + ", from operands that are known before this statement branches",
		Notes:     check.Notes(claim.Use, uses, "computed here"),
		Evidence: claim.Evidence{Expr: uses[0].Expr, Details: func() ([]claim.Note, string) {
			return nil, "Every path goes on to such a computation, with no change to " + check.OperandNames(uses[0].Expr) + " on the way."
		}},
		Proposition: claim.Untestable{Reason: "it is about where code stands, and says nothing of values"},
	})
}
