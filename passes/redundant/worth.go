package redundant

import (
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isWorthFixing picks the repeats that the default level reports.
func isWorthFixing(fn *check.Func, repeat *flow.Step, holder *flow.Var) bool {
	if fn.InTest() {
		return false // tests repeat calls to compare them, and spell out what they expect
	}
	if user := repeat.User; user != nil && user.Kind == flow.Branch && fn.Constants().Value(user).IsConstant() {
		return false // constcond has more to say
	}
	if repeat.Expr.Costly {
		return true
	}
	return holder != nil && isSubstantial(repeat)
}

// isSubstantial reports whether s is more than i+1.
func isSubstantial(s *flow.Step) bool {
	if s.Expr.Operations > 1 {
		return true
	}
	_, isOperator := s.SSA.(*ssa.BinOp)
	return isOperator && s.Args[0].Kind != flow.Const && s.Args[1].Kind != flow.Const
}
