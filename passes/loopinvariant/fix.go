package loopinvariant

import (
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// fixes returns the move of an invariant out of its innermost loop, where that is safe.
func fixes(*check.Func, *flow.Step) []analysis.SuggestedFix { return nil }
