package deadstore

import (
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

// fixes returns the removal of a dead store, where that is safe.
func fixes(fn *check.Func, store *flow.Step) []analysis.SuggestedFix {
	return suggest.RemoveStore(fn, store)
}
