package flow

import (
	"slices"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/lattice"
)

// escape emits an Escape step, if use lets other code at v later.
func (l *lowering) escape(v *Var, use usage, at inspector.Cursor) {
	if use&(readLater|writtenLater) != 0 {
		s := l.emitImplicit(Escape, v, at)
		s.Exposed, s.Aliased = use&readLater != 0, use&writtenLater != 0
	}
}

// markEscapes works out, for each step, what has escaped by then.
func (f *Func) markEscapes() {
	exposes := func(s *Step) bool { return s.Kind == Escape && s.Exposed }
	aliases := func(s *Step) bool { return s.Kind == Escape && s.Aliased }
	defers := func(s *Step) bool { return s.Kind == Defer }

	exposed := f.spread(exposes)
	f.walk(exposed, func(s *Step, cells *bitset.BitSet) {
		if s.Kind == Write || s.Kind == Modify {
			s.Exposed = s.Var.AnyIn(cells)
		}
	})

	aliased := exposed
	if slices.ContainsFunc(f.Steps, func(s *Step) bool { return exposes(s) != aliases(s) }) {
		aliased = f.spread(aliases)
	}
	f.walk(aliased, func(s *Step, cells *bitset.BitSet) {
		if s.Kind == Read || s.Kind == Write || s.Kind == Modify {
			s.Aliased = s.Var.AnyIn(cells)
			s.Clobbers = s.Aliased && s.Kind != Read
		}
	})

	observed := exposed
	if slices.ContainsFunc(f.Steps, defers) {
		observed = f.spread(func(s *Step) bool { return exposes(s) || defers(s) })
	}
	f.markObservers(observed)
}

// spread finds the cells that a step picked by starts may have marked since
// their declaration. It returns nil if there is no such step.
func (f *Func) spread(starts func(*Step) bool) *Facts[*bitset.BitSet] {
	if !slices.ContainsFunc(f.Steps, starts) {
		return nil
	}
	cells := lattice.Powerset(len(f.Cells))
	facts, err := Solve(f, Analysis[*bitset.BitSet]{
		Lattice:  cells,
		Boundary: cells.Bottom(),
		Transfer: func(s *Step, marked *bitset.BitSet) *bitset.BitSet {
			if s.Kind == Declare {
				s.Var.RemoveFrom(marked)
			} else if (s.Kind == Escape || s.Kind == Defer) && starts(s) {
				s.Var.AddTo(marked)
			}
			return marked
		},
	})
	if err != nil {
		panic(err) // a gen/kill problem always converges
	}
	return facts
}

func (f *Func) walk(facts *Facts[*bitset.BitSet], visit func(*Step, *bitset.BitSet)) {
	if facts != nil {
		for s, cells := range facts.All() {
			visit(s, cells)
		}
	}
}

// markObservers sets Step.Observes. Steps share a set for as long as it stays the same.
func (f *Func) markObservers(observed *Facts[*bitset.BitSet]) {
	var current *bitset.BitSet
	f.walk(observed, func(s *Step, cells *bitset.BitSet) {
		if !s.MayPanic && s.Kind != Call && s.Kind != Return || cells.None() {
			return
		}
		if current == nil || !current.Equal(cells) {
			current = cells.Clone()
		}
		s.Observes = current
	})
}
