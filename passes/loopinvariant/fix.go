package loopinvariant

import (
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

// fixes returns the move of an invariant out of its innermost loop, where that is safe.
func fixes(fn *check.Func, invariant *flow.Step) []analysis.SuggestedFix {
	return suggest.Move(fn, invariant)
}
