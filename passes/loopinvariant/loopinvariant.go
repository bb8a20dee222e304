package loopinvariant

import (
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

func run(fn *check.Func) {
	if len(fn.Loops) == 0 {
		return
	}
	stuck := check.StuckConditions(fn.Func.Func)
	for _, condition := range stuck {
		reportCondition(fn, condition)
	}

	var invariants []*flow.Step
	for _, e := range fn.Exprs {
		if e.Operations == 0 || !fn.Strict && !e.Costly {
			continue
		}
		for _, s := range e.Steps {
			loop := s.Block.Loop
			if loop != nil && loop.Cursor.Valid() && check.IsWritten(s) && (fn.Strict || isWorthFixing(fn, s)) &&
				isInvariant(fn, s, loop) && !isPartOf(stuck, s) {
				invariants = append(invariants, s)
			}
		}
	}
	for _, s := range check.Largest(invariants) {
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
}

// isInvariant reports whether s has the same value on every pass of loop: each
// operand is defined outside it, or in one place inside it, with an invariant value.
func isInvariant(fn *check.Func, s *flow.Step, loop *flow.Loop) bool {
	if s.Kind == flow.Const {
		return true
	}
	if s.Expr == nil || s.Expr.ReadsMemory && loop.Clobbers {
		return false
	}
	invariant := true
	check.Operands(s, func(operand *flow.Step) bool {
		if invariant && operand.Var != nil && check.DefinedIn(loop, operand.Var) {
			invariant = operand.Kind == flow.Read && isSetToInvariant(fn, operand, loop)
		}
		return invariant
	})
	return invariant
}

func isSetToInvariant(fn *check.Func, read *flow.Step, loop *flow.Loop) bool {
	// Most variables can be ruled out without solving anything.
	if read.Aliased || !slices.ContainsFunc(loop.Definitions(read.Var), func(s *flow.Step) bool {
		return s.Kind == flow.Write && mayBeInvariant(s.Args[0], read.Var, loop)
	}) {
		return false
	}
	definitions := fn.Reaching().Reaching(read)
	if len(definitions) != 1 {
		return false
	}
	write := definitions[0]
	return write.Kind == flow.Write && write.Index < read.Index && isInvariant(fn, write.Args[0], loop)
}

func mayBeInvariant(value *flow.Step, v *flow.Var, loop *flow.Loop) bool {
	return value.Kind == flow.Const ||
		value.Expr != nil && !(value.Expr.ReadsMemory && loop.Clobbers) && !slices.Contains(value.Expr.Vars, v)
}

func isPartOf(conditions []check.LoopCondition, s *flow.Step) bool {
	return slices.ContainsFunc(conditions, func(c check.LoopCondition) bool {
		return c.Syntax.Pos() <= s.Pos() && s.End() <= c.Syntax.End()
	})
}

func reportCondition(fn *check.Func, condition check.LoopCondition) {
	statement := condition.Loop.Cursor.Node().(*ast.ForStmt)
	if !fn.Strict && isGate(fn, condition) {
		return
	}
	c := claim.Claim{
		Step:        condition.Branches[0],
		At:          condition.Syntax,
		Statement:   "nothing in the loop changes its condition " + check.ExprText(condition.Syntax),
		Notes:       []claim.Note{{At: check.Keyword(statement), Text: "once this loop starts, its condition cannot end it"}},
		Evidence:    evidence(fn, condition.Loop, "it is tested again, with the same operands", condition.Branches...),
		Proposition: claim.Invariant{Expr: condition.Syntax, Loop: condition.Loop},
	}
	if step, ok := statement.Post.(*ast.IncDecStmt); ok {
		c.Cause = "each pass steps " + check.ExprText(step.X) + " instead"
	}
	fn.Report(c)
}
