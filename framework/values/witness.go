package values

import (
	"iter"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
)

// A Query describes the paths that [Result.Witnesses] looks for. Its functions
// are called many times, and must change nothing but the Trail.
type Query[V comparable] struct {
	// From is the step where the paths start. It may be nil if Through is not
	// empty: they then start with its first edge.
	From *flow.Step

	// Through holds the edges that they begin with.
	Through []flow.Edge

	// Suppose holds values for From and for the steps after it in its block, as
	// they run this once: that a call fails, or that a lookup finds nothing.
	// That of a Write is the value that it stores.
	Suppose map[*flow.Step]V

	// Visit judges each step after From, before it runs.
	Visit func(s *flow.Step, trail *Trail[V]) Verdict

	// Cross, if not nil, judges each edge, once the trail has crossed it. If it
	// says Found, the witness ends at the last step before the edge, if there is one.
	Cross func(e flow.Edge, trail *Trail[V]) Verdict
}

// A Verdict says what becomes of a path.
type Verdict uint8

const (
	Continue Verdict = iota // follow it further
	Found                   // it is a witness, and ends here
	Abandon                 // it is of no interest from here on
)

// A Witness is a path that the domain cannot refute.
type Witness struct {
	Path []flow.Edge
	// Choices holds the edges of Path whose branch could have gone the other way.
	Choices []flow.Edge
	End     *flow.Step
	Marks   uint64 // of its Trail
}

// A Trail is one path, as far as a search has followed it.
type Trail[V comparable] struct {
	// Marks is the query's own record of what the path has done. It starts at zero.
	Marks uint64

	result *Result[V]
	point  point[V]
	at     *flow.Step // being visited
	last   *hop[V]
}

// A hop is an edge of a path, and what was known past it.
type hop[V comparable] struct {
	edge     flow.Edge
	chosen   bool
	merged   bool // its state, or an earlier one, stands for other paths too
	state    State[V]
	marks    uint64
	previous *hop[V]
	length   int
}

// Value returns what the step at hand, or one of its operands, yields on this path.
func (t *Trail[V]) Value(s *flow.Step) V {
	if s == t.at {
		return t.point.evaluate(s)
	}
	return t.point.Value(s)
}

// At returns the value of a place on this path.
func (t *Trail[V]) At(place Place) V { return t.result.At(t.point.state, place) }

// Narrow adds what the query knows of an operand of the step at hand. If that
// contradicts the path, the path ends.
func (t *Trail[V]) Narrow(s *flow.Step, value V) { t.point.Narrow(s, value) }

// Difference is [Operands.Difference] for two operands of the step at hand, on this path.
func (t *Trail[V]) Difference(x, y *flow.Step) V { return t.point.Difference(x, y) }

// NarrowDifference is [Trail.Narrow] for x - y.
func (t *Trail[V]) NarrowDifference(x, y *flow.Step, value V) { t.point.NarrowDifference(x, y, value) }

// Path returns the edges so far.
func (t *Trail[V]) Path() (path []flow.Edge) {
	for h := t.last; h != nil; h = h.previous {
		path = append(path, h.edge)
	}
	slices.Reverse(path)
	return path
}

func (t *Trail[V]) choices() (choices []flow.Edge) {
	for h := t.last; h != nil; h = h.previous {
		if h.chosen {
			choices = append(choices, h.edge)
		}
	}
	slices.Reverse(choices)
	return choices
}

// Feasible reports whether some execution may follow a path, each of whose
// edges starts where the one before it ends. False is a proof.
func (r *Result[V]) Feasible(path []flow.Edge) bool {
	if len(path) == 0 {
		return true
	}
	return slices.ContainsFunc(r.arrivals(path[0].From), func(state State[V]) bool {
		p := r.pointAt(state)
		for _, e := range path {
			for _, s := range e.From.Steps {
				p.step(s)
			}
			p.cross(e)
		}
		return p.state.Reached
	})
}

// Search calls yield with a shortest path to each step where q finds one, until
// yield returns false. The domain can refute neither the path nor its joining some
// path from the function's entry.
//
// The search is bounded. It reports false if it gave up, so that there may be
// other such steps. If it reports true, there are none.
func (r *Result[V]) Search(q Query[V], yield func(Witness) bool) (complete bool) {
	b, promising := q.block(), false
	// Most queries fail on the joined state, which spares telling the ways in apart.
	complete = r.explore(q, []State[V]{r.In(b)}, true, func(Witness) bool {
		promising = true
		return false
	})
	if !promising {
		return complete
	}
	return r.explore(q, r.arrivals(b), false, yield)
}

// Witnesses yields what [Result.Search] finds. Finding none proves nothing.
func (r *Result[V]) Witnesses(q Query[V]) iter.Seq[Witness] {
	return func(yield func(Witness) bool) { r.Search(q, yield) }
}

// Witness returns the first of the [Result.Witnesses], if there is one.
func (r *Result[V]) Witness(q Query[V]) (Witness, bool) {
	for w := range r.Witnesses(q) {
		return w, true
	}
	return Witness{}, false
}

func (q *Query[V]) block() *flow.Block {
	if q.From != nil {
		return q.From.Block
	}
	return q.Through[0].From
}
