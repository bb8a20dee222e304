// Package reaching finds the definitions that may have given a variable its
// value, and from them the def-use chains.
package reaching

import (
	"cmp"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
)

// A Definition is a step that may set one cell. A declaration is one too, and
// an escape stands for all the writes that others may make.
type Definition struct {
	Step *flow.Step
	Cell int
}

// A Result holds the definitions that reach each point, by index in Definitions.
type Result struct {
	*flow.Facts[*bitset.BitSet]

	// Definitions is sorted by cell, so that those of a variable are a range.
	Definitions []Definition

	first []int // by cell: where its definitions start
}

// Analyze solves the forward may problem in which a definition reaches until a
// write replaces it. It follows the variables that keep accepts, or all if it is nil.
func Analyze(f *flow.Func, keep func(*flow.Var) bool) (*Result, error) {
	r := &Result{first: make([]int, len(f.Cells)+1)}
	byCell := make([][]Definition, len(f.Cells))
	for _, s := range f.Steps {
		if s.Defines() && (keep == nil || keep(s.Var.Root)) {
			for cell := s.Var.Lo; cell < s.Var.Hi; cell++ {
				byCell[cell] = append(byCell[cell], Definition{s, cell})
			}
		}
	}
	for cell, definitions := range byCell {
		r.Definitions = append(r.Definitions, definitions...)
		r.first[cell+1] = len(r.Definitions)
	}
	own := make(map[*flow.Step][]uint)
	for i, d := range r.Definitions {
		own[d.Step] = append(own[d.Step], uint(i))
	}

	sets := lattice.Powerset(len(r.Definitions))
	var err error
	r.Facts, err = flow.Solve(f, flow.Analysis[*bitset.BitSet]{
		Lattice:  sets,
		Boundary: sets.Bottom(),
		Transfer: func(s *flow.Step, reaching *bitset.BitSet) *bitset.BitSet {
			if !s.Defines() {
				return reaching
			}
			// A write cannot replace what others may write after it.
			if from, to := r.span(s.Var); s.Kind == flow.Declare || s.Kind == flow.Write && !s.Aliased {
				reaching.SetRange(from, to).FlipRange(from, to)
			}
			for _, i := range own[s] {
				reaching.Set(i)
			}
			return reaching
		},
	})
	if err != nil {
		return nil, err
	}
	return r, nil
}

func (r *Result) span(v *flow.Var) (from, to uint) { return uint(r.first[v.Lo]), uint(r.first[v.Hi]) }

// Of returns the steps among the reaching definitions that may have set v, in order.
func (r *Result) Of(v *flow.Var, reaching *bitset.BitSet) (steps []*flow.Step) {
	from, to := r.span(v)
	for i, ok := reaching.NextSet(from); ok && i < to; i, ok = reaching.NextSet(i + 1) {
		steps = append(steps, r.Definitions[i].Step)
	}
	slices.SortFunc(steps, func(a, b *flow.Step) int { return cmp.Compare(a.Index, b.Index) })
	return slices.Compact(steps)
}

// Reaching returns the definitions whose value a Read step may yield.
func (r *Result) Reaching(read *flow.Step) []*flow.Step { return r.Of(read.Var, r.Before(read)) }

// Chains returns, for each definition that is used, the steps that may read its value, in order.
// They are Read steps only: code that a variable escapes to may use a definition without a chain.
func (r *Result) Chains() map[*flow.Step][]*flow.Step {
	uses := make(map[*flow.Step][]*flow.Step)
	for s, reaching := range r.All() {
		if s.Kind == flow.Read {
			for _, definition := range r.Of(s.Var, reaching) {
				uses[definition] = append(uses[definition], s)
			}
		}
	}
	return uses
}
