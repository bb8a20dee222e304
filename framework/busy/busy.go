// Package busy finds the very busy expressions: those that every path computes
// before any of their operands changes, unless it panics first.
package busy

import (
	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
)

// A Result holds the members of Set that are very busy at each point.
type Result struct {
	*flow.Facts[*bitset.BitSet]
	Set *flow.ExprSet
}

// Analyze solves the backward must problem for the expressions in set.
func Analyze(f *flow.Func, set *flow.ExprSet) (*Result, error) {
	sets := lattice.Powerset(len(set.Exprs))
	facts, err := flow.Solve(f, flow.Analysis[*bitset.BitSet]{
		Direction: solver.Backward,
		Lattice:   lattice.Dual(sets),
		Boundary:  sets.Bottom(),
		Transfer:  set.Transfer,
	})
	if err != nil {
		return nil, err
	}
	return &Result{facts, set}, nil
}
