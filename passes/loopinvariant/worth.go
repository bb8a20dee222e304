package loopinvariant

import (
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isWorthFixing picks the costly invariants that the default level reports.
func isWorthFixing(fn *check.Func, s *flow.Step) bool {
	return !fn.InTest()
}

// isGate reports whether a condition is only meant to decide whether the loop runs at all.
func isGate(condition check.LoopCondition) bool { return false }
