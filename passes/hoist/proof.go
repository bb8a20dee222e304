package hoist

import (
	"iter"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// computedOnEveryPath yields the expressions that every path from the end of b
// computes before it changes an operand, and that are not computed already.
func computedOnEveryPath(fn *check.Func, b *flow.Block) iter.Seq[*flow.Expr] {
	return func(yield func(*flow.Expr) bool) {
		for member := range fn.Busy().Out(b).Difference(fn.Available().Out(b)).EachSet() {
			if !yield(fn.Repeated().Exprs[member]) {
				return
			}
		}
	}
}
