// Package liveness finds the live variables: those whose value may yet be read.
package liveness

import (
	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
)

// A Result holds the live cells at each point; see [flow.Func.Cells].
type Result struct {
	*flow.Facts[*bitset.BitSet]
	f *flow.Func
}

// Analyze solves the backward may problem in which a read makes a variable
// live, and a write or its declaration ends that.
func Analyze(f *flow.Func) (*Result, error) { return AnalyzeWithout(f, nil) }

// AnalyzeWithout is like [Analyze], as if the steps that skip picks were not
// there. Skipping the read and the write of n++ shows whether anything else
// needs n.
func AnalyzeWithout(f *flow.Func, skip func(*flow.Step) bool) (*Result, error) {
	cells := lattice.Powerset(len(f.Cells))
	facts, err := flow.Solve(f, flow.Analysis[*bitset.BitSet]{
		Direction: solver.Backward,
		Lattice:   cells,
		Boundary:  cells.Bottom(),
		Transfer: func(s *flow.Step, live *bitset.BitSet) *bitset.BitSet {
			switch {
			case s.Observes != nil:
				live.InPlaceUnion(s.Observes)
			case s.Var == nil || skip != nil && skip(s):
			case s.Kind == flow.Read || s.Kind == flow.Escape && s.Exposed:
				s.Var.AddTo(live)
			case s.Kind == flow.Write || s.Kind == flow.Declare:
				s.Var.RemoveFrom(live)
			}
			return live
		},
	})
	if err != nil {
		return nil, err
	}
	return &Result{facts, f}, nil
}

// DeadStores returns the Write and Modify steps whose value nothing can read.
func (r *Result) DeadStores() (dead []*flow.Step) {
	for s, live := range r.All() {
		if (s.Kind == flow.Write || s.Kind == flow.Modify) && !s.Exposed && !s.Var.AnyIn(live) {
			dead = append(dead, s)
		}
	}
	return dead
}

// Together returns, for each cell, the other cells that are live with it at
// some point: the interference graph of a register allocator.
func (r *Result) Together() []*bitset.BitSet {
	together := make([]*bitset.BitSet, len(r.f.Cells))
	for cell := range together {
		together[cell] = bitset.New(uint(len(together)))
	}
	r.eachPoint(func(live *bitset.BitSet) {
		for cell := range live.EachSet() {
			together[cell].InPlaceUnion(live)
			together[cell].Clear(cell)
		}
	})
	return together
}

// Peak returns a largest set of cells that are live at once.
func (r *Result) Peak() *bitset.BitSet {
	peak := bitset.New(uint(len(r.f.Cells)))
	r.eachPoint(func(live *bitset.BitSet) {
		if live.Count() > peak.Count() {
			peak = live.Clone()
		}
	})
	return peak
}

func (r *Result) eachPoint(visit func(live *bitset.BitSet)) {
	for _, b := range r.f.Blocks {
		visit(r.In(b))
		for _, live := range r.Walk(b) {
			visit(live)
		}
	}
}
