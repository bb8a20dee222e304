// Package initialized finds which variables have been assigned since their
// declaration. Go zeroes every variable, so one that has not still has its zero value.
package initialized

import (
	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
)

// Options refine the analysis. The zero Options give the textbook's.
type Options struct {
	// Feasible, if not nil, says whether control can go from b to b.Succs[succ].
	Feasible func(b *flow.Block, succ int) bool

	// ZeroInitializers makes x := 0, and leaving a field out of x := T{...},
	// count as no assignment.
	ZeroInitializers bool
}

// A Result holds two sets of cells at each point; see [flow.Func.Cells]. Handing
// a variable to code that may write it counts as an assignment, so a cell that
// is not in Assigned has its zero value for certain. Unassigned is for raising
// suspicion, so it leaves out the paths that cross a [flow.Step.AssumedExit].
type Result struct {
	Unassigned *flow.Facts[*bitset.BitSet] // not assigned on some path
	Assigned   *flow.Facts[*bitset.BitSet] // assigned on some path
}

// Analyze solves the two forward may problems.
func Analyze(f *flow.Func, options Options) (*Result, error) {
	unassigned, err := solve(f, options, (*flow.Var).RemoveFrom, (*flow.Var).AddTo, true)
	if err != nil {
		return nil, err
	}
	assigned, err := solve(f, options, (*flow.Var).AddTo, (*flow.Var).RemoveFrom, false)
	if err != nil {
		return nil, err
	}
	return &Result{unassigned, assigned}, nil
}

func solve(f *flow.Func, options Options, assign, reset func(*flow.Var, *bitset.BitSet), assume bool) (*flow.Facts[*bitset.BitSet], error) {
	cells := lattice.Powerset(len(f.Cells))
	analysis := flow.Analysis[*bitset.BitSet]{
		Lattice:  cells,
		Boundary: cells.Bottom(),
		Transfer: func(s *flow.Step, set *bitset.BitSet) *bitset.BitSet {
			switch {
			case s.Kind == flow.Declare:
				reset(s.Var, set)
			case s.AssumedExit && assume:
				set.ClearAll()
			case s.Defines():
				assign(s.Var, set)
				if s.Initializes && options.ZeroInitializers {
					for _, v := range f.Zeroed(s) {
						reset(v, set)
					}
				}
			}
			return set
		},
	}
	if options.Feasible != nil {
		analysis.Edge = func(b *flow.Block, succ int, set *bitset.BitSet) *bitset.BitSet {
			if !options.Feasible(b, succ) {
				set.ClearAll()
			}
			return set
		}
	}
	return flow.Solve(f, analysis)
}
