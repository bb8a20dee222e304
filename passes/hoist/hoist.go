package hoist

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

func run(fn *check.Func) {
	if len(fn.Blocks) == 1 || len(fn.Repeated().Exprs) == 0 {
		return
	}
	seen := make(map[inspector.Cursor]bool)
	claimed := make(map[*flow.Step]bool) // an outer statement has reported it
	for _, b := range fn.Blocks {
		branch := b.Branch()
		if branch == nil {
			continue
		}
		// Only a statement's first branch comes before all its arms.
		statement, ok := check.Statement(branch)
		if !ok || seen[statement] {
			continue
		}
		seen[statement] = true
		var hoistable [][]*flow.Step
		for member := range fn.Busy().Out(b).Difference(fn.Available().Out(b)).EachSet() {
			if uses := usesInArms(branch, statement.Node(), fn.Repeated().Exprs[member]); uses != nil && !claimed[uses[0]] {
				hoistable = append(hoistable, uses)
				for _, use := range uses {
					claimed[use] = true
				}
			}
		}
		if hoistable != nil {
			report(fn, branch, statement.Node(), hoistable)
		}
	}
}

// usesInArms returns where the arms of a statement first compute e, or nil if
// some path computes it elsewhere.
func usesInArms(branch *flow.Step, statement ast.Node, e *flow.Expr) []*flow.Step {
	from, to, ok := arms(statement)
	inArm := func(s *flow.Step) bool { return from <= s.Pos() && s.End() <= to }
	if !ok || !slices.ContainsFunc(e.Steps, inArm) {
		return nil
	}
	first := check.After(branch, func(s *flow.Step) bool { return s.Expr == e })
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
