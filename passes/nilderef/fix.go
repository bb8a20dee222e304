package nilderef

import (
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

// unsafeFixes keeps a failure from the use: by a test that is missing, or by ending the branch for it.
func (f finding) unsafeFixes() []analysis.SuggestedFix {
	if f.status == nil || !f.status.Cursor.Valid() {
		return nil
	}
	i := slices.IndexFunc(f.Path, func(e flow.Edge) bool { return e.Branch() != nil && reads(e.Branch(), f.status.Var) })
	if i < 0 {
		return suggest.TestError(f.fn.Func, f.status)
	}
	if body := bodyAlong(f.Path[i]); len(body) > 0 && !f.isWithin(f.Path[i]) {
		first, _ := f.fn.Cursor.FindNode(body[0])
		return suggest.EndBranch(f.fn.Func, first)
	}
	return nil
}
