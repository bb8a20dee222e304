package constcond

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isWorthFixing picks the constant conditions that the default level reports.
func isWorthFixing(fn *check.Func, branch *flow.Step, outcome bool, why reason) bool {
	if why.neverAssigned() && isShadowed(fn, why.reads[0].Var) {
		return false // uninit says which := took the value
	}
	return true
}

func isShadowed(fn *check.Func, v *flow.Var) bool {
	return slices.ContainsFunc(check.Shadows(fn), func(s check.Shadow) bool { return s.Outer == v.Root })
}
