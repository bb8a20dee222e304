package redundant

import (
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

// fixes returns the use of the holder in place of a repeat, where that is safe.
func fixes(fn *check.Func, repeat *flow.Step, holder *flow.Var) []analysis.SuggestedFix {
	return suggest.Reuse(fn, repeat, holder)
}
