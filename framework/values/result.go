package values

import (
	"go/types"
	"iter"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
)

// Options add assumptions to an analysis. With any of them, its results are
// only likely: they are fit to refute a path, but they prove nothing.
type Options struct {
	// StableMemory assumes that a field, element or package-level variable
	// changes only where the function itself assigns it, and not in a call.
	StableMemory bool

	// Stops, if not nil, picks the calls that are assumed not to return.
	Stops func(call *flow.Step) bool
}

// A Result holds the [State] at each point. It is not safe for concurrent use.
type Result[V comparable] struct {
	*flow.Facts[State[V]]

	engine   *engine[V]
	states   lattice.Lattice[State[V]]
	values   []V       // by step; bottom if it never runs
	open     [][2]bool // by block and successor
	searches *searches[V]

	borrowedSteps int // of sharedSteps
}

// Analyze solves the forward problem of a domain on f.
func Analyze[V comparable](f *flow.Func, domain Domain[V], options Options) (*Result[V], error) {
	return AnalyzeCall(f, domain, options, nil)
}

// AnalyzeCall is like [Analyze], for the calls of f whose arguments have the given values.
func AnalyzeCall[V comparable](f *flow.Func, domain Domain[V], options Options, arguments map[*types.Var]V) (*Result[V], error) {
	relater := relaterOf(domain)
	e := &engine[V]{
		layout: newLayout(f, relater != nil), domain: domain, relater: relater, options: options, arguments: arguments,
		top: domain.Top(), bottom: domain.Bottom(),
	}
	e.completer, _ = domain.(Completer[V])
	r := &Result[V]{engine: e, states: lattice.Lift(lattice.Map[V](domain))}
	p := &point[V]{engine: e} // reused, since it escapes to the domain
	analysis := flow.Analysis[State[V]]{
		Lattice:  r.states,
		Boundary: r.states.Top(),
		Transfer: func(s *flow.Step, state State[V]) State[V] {
			p.state = state
			p.step(s)
			return p.state
		},
		Edge: func(b *flow.Block, succ int, state State[V]) State[V] {
			p.state = state
			p.cross(flow.Edge{From: b, Succ: succ})
			return p.state
		},
	}
	if _, tall := domain.(Widener[V]); tall {
		analysis.Widen = e.widenState
	}
	var err error
	if r.Facts, err = flow.Solve(f, analysis); err != nil {
		return nil, err
	}
	r.record()
	return r, nil
}

// record works out the value of each step, and the edges that can be taken.
func (r *Result[V]) record() {
	e := r.engine
	r.values, r.open = make([]V, len(e.f.Steps)), make([][2]bool, len(e.f.Blocks))
	p := &point[V]{engine: e, computed: r.values}
	for _, b := range e.f.Blocks {
		p.state = r.In(b)
		for _, s := range b.Steps {
			r.values[s.Index] = e.bottom
			if p.state.Reached {
				r.values[s.Index] = p.evaluate(s)
			}
			p.step(s)
		}
		branch := b.Branch()
		if branch == nil || !p.state.Reached {
			r.open[b.Index][0] = p.state.Reached
			continue
		}
		r.values[branch.Index] = e.bottom
		for succ := range b.Succs {
			if r.open[b.Index][succ] = r.Along(b, succ).Reached; r.open[b.Index][succ] {
				r.values[branch.Index], _ = e.domain.Join(r.values[branch.Index], e.domain.Truth(succ == 0))
			}
		}
	}
}

// Value returns what s yields on every execution that gets there. For a Branch,
// that is its outcome.
func (r *Result[V]) Value(s *flow.Step) V {
	if s.Block != nil {
		return r.values[s.Index]
	}
	return r.pointAt(r.states.Top()).Value(s)
}

// DifferenceAt is [Operands.Difference] for two operands of s, on every execution that gets there.
func (r *Result[V]) DifferenceAt(s, x, y *flow.Step) V {
	p := r.pointAt(r.Before(s))
	if !p.state.Reached {
		return p.bottom
	}
	return p.Difference(x, y)
}

// Runs reports whether any execution may get to s.
func (r *Result[V]) Runs(s *flow.Step) bool { return r.values[s.Index] != r.engine.bottom }

// Open reports whether any execution may take e.
func (r *Result[V]) Open(e flow.Edge) bool { return r.open[e.From.Index][e.Succ] }

// At returns what state knows of a place.
func (r *Result[V]) At(state State[V], place Place) V {
	key, ok := r.engine.keyOf(place)
	switch {
	case !state.Reached:
		return r.engine.bottom
	case !ok:
		return r.engine.top
	}
	return state.Value.Get(key)
}

// Known yields the places of which state knows something, with their values.
func (r *Result[V]) Known(state State[V]) iter.Seq2[Place, V] {
	return func(yield func(Place, V) bool) {
		if !state.Reached {
			return
		}
		for key, value := range state.Value.All() {
			if place, ok := r.engine.placeAt(key); ok && !yield(place, value) {
				return
			}
		}
	}
}

func (r *Result[V]) pointAt(state State[V]) *point[V] {
	return &point[V]{engine: r.engine, state: state}
}
