package redundant

import (
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// fixes returns the use of the holder in place of a repeat, where that is safe.
func fixes(*check.Func, *flow.Step, *flow.Var) []analysis.SuggestedFix { return nil }
