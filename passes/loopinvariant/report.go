package loopinvariant

import (
	"go/ast"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

func reportInvariant(fn *check.Func, s *flow.Step) {
	loop := s.Block.Loop
	fn.Report(claim.Claim{
		Step:        s,
		Statement:   check.Text(s) + " gives the same result on every pass of the loop: compute it once, before the loop",
		Notes:       []claim.Note{{At: check.Keyword(loop.Cursor.Node()), Text: "this loop changes none of its operands"}},
		Evidence:    evidence(fn, loop, "it is computed again, from the same operands", s),
		Proposition: claim.Invariant{Expr: s.Syntax().(ast.Expr), Loop: loop},
		Fixes:       suggest.Move(fn, s),
	})
}

func reportPattern(fn *check.Func, call *flow.Step) {
	loop := call.Block.Loop
	c := claim.Claim{
		Step:        call,
		Statement:   call.Callee().FullName() + " compiles the same pattern each time that the loop calls it: compile it once, before the loop",
		Notes:       []claim.Note{{At: check.Keyword(loop.Cursor.Node()), Text: "this loop does not change the pattern"}},
		Proposition: claim.Untestable{Reason: "the pattern is a constant"},
	}
	if pattern := call.Args[1]; pattern.Kind != flow.Const {
		c.Evidence = evidence(fn, loop, "the same pattern is compiled again", pattern)
		c.Proposition = claim.Invariant{Expr: call.Syntax().(*ast.CallExpr).Args[0], Loop: loop}
	}
	fn.Report(c)
}

func reportCondition(fn *check.Func, condition check.LoopCondition, changes []*flow.Step) {
	statement := condition.Loop.Cursor.Node().(*ast.ForStmt)
	c := claim.Claim{
		Step:        condition.Branches[0],
		At:          condition.Syntax,
		Statement:   "nothing in the loop changes its condition " + check.ExprText(condition.Syntax),
		Notes:       []claim.Note{{At: check.Keyword(statement), Text: "once this loop starts, its condition cannot end it"}},
		Evidence:    evidence(fn, condition.Loop, "it is tested again, with the same operands", condition.Branches...),
		Proposition: claim.Invariant{Expr: condition.Syntax, Loop: condition.Loop},
	}
	if len(changes) > 0 {
		lines, _ := fn.Lines(changes)
		c.Statement = "the condition " + check.ExprText(condition.Syntax) + " cannot end the loop"
		c.Cause = "only " + lines + " can change it, on the way out of the loop"
		c.Notes = append(c.Notes, check.Notes(claim.Missed, changes, "the condition is not tested after this")...)
	}
	if step, ok := statement.Post.(*ast.IncDecStmt); ok {
		c.Cause = "each pass steps " + check.ExprText(step.X) + " instead"
	}
	fn.Report(c)
}
