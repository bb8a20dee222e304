// Package available finds the available expressions: those that every path has
// computed, with no change to their operands since.
package available

import (
	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
)

// A Result holds the members of Set that are available at each point.
type Result struct {
	*flow.Facts[*bitset.BitSet]
	Set *flow.ExprSet
}

// Analyze solves the forward must problem for the expressions in set.
func Analyze(f *flow.Func, set *flow.ExprSet) (*Result, error) {
	sets := lattice.Powerset(len(set.Exprs))
	facts, err := flow.Solve(f, flow.Analysis[*bitset.BitSet]{
		Lattice:  lattice.Dual(sets),
		Boundary: sets.Bottom(),
		Transfer: set.Transfer,
	})
	if err != nil {
		return nil, err
	}
	return &Result{facts, set}, nil
}

// Repeats returns the steps that compute an expression that is available, in order.
func (r *Result) Repeats() (repeats []*flow.Step) {
	for s, available := range r.All() {
		if member, ok := r.Set.Member(s.Expr); ok && available.Test(member) {
			repeats = append(repeats, s)
		}
	}
	return repeats
}
