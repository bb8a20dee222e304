package constcond

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A condition always has one outcome.
type condition struct {
	step    *flow.Step // a branch, or a comparison whose value is stored, passed on or returned
	outcome bool
	why     reason

	// byRange says that intervals decide it, and byType that they need no test or assignment to.
	byRange, byType bool
}

func (c condition) isBranch() bool { return c.step.Kind == flow.Branch }

// test returns the step that yields the outcome.
func (c condition) test() *flow.Step {
	if c.isBranch() {
		return c.step.Args[0]
	}
	return c.step
}

// isCondition reports whether s is a branch or a comparison that the source spells out.
func isCondition(fn *check.Func, s *flow.Step) bool {
	if s.Kind == flow.Branch {
		return !s.Implicit
	}
	return isComparison(s) && (s.User == nil || s.User.Kind != flow.Branch) && check.IsWritten(s) && check.IsEvaluated(fn, s)
}

func isComparison(s *flow.Step) bool {
	op, ok := s.SSA.(*ssa.BinOp)
	return ok && op.Op.Precedence() == token.EQL.Precedence()
}

// constantConditions returns the conditions that constant propagation decides.
func constantConditions(fn *check.Func) (conditions []condition) {
	for _, s := range fn.Steps {
		if !isCondition(fn, s) {
			continue
		}
		if outcome, constant := fn.Constants().Value(s).Bool(); constant {
			conditions = append(conditions, condition{step: s, outcome: outcome, why: reasonFor(fn, s)})
		}
	}
	return conditions
}
