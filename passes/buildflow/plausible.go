package buildflow

import "github.com/flowvet/flowvet/framework/flow"

// Plausible reports whether a path survives both [Func.Likely] and [Func.Intervals].
func (fn *Func) Plausible(path []flow.Edge) bool {
	return fn.Likely().Feasible(path) && fn.Intervals().Feasible(path)
}
