package values

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
)

// A Cause says how a place came to have its value.
type Cause struct {
	Place Place
	Read  *flow.Step // which yields that value

	// Every path to Read last assigned the place at one of Writes, declarations
	// included, or last learned of it along one of Tests. Both are in program order.
	Writes []*flow.Step
	Tests  []flow.Edge

	// Partial says that the search was cut short, so that there may be more of both.
	Partial bool
}

// Why returns the places that the value of s rests on, each with its Cause. It
// returns none if that value is unknown, or follows from the operation alone.
func (r *Result[V]) Why(s *flow.Step) []Cause {
	if s.Kind == flow.Branch {
		s = s.Args[0]
	}
	return r.appendCauses(nil, s)
}

func (r *Result[V]) appendCauses(causes []Cause, s *flow.Step) []Cause {
	if s.Block == nil || r.Value(s) == r.engine.top || !r.Runs(s) {
		return causes
	}
	p := r.pointAt(r.Before(s))
	p.computed = r.values
	place, isPlace := PlaceOf(s)
	if place.Var != nil {
		// A copy of an expression has its value from what is known of the expression.
		if source := p.original(place.Var); source != nil && source.Expr != nil && r.At(p.state, place) == p.top {
			place, _ = PlaceOf(source)
		}
	} else if s.Kind != flow.Read && (!isPlace || s.Chooses() || p.domain.Evaluate(s, p) == r.Value(s)) {
		if !s.Chooses() && p.domain.Evaluate(s, unknownOperands[V]{p}) == r.Value(s) {
			return causes
		}
		for _, operand := range s.Args {
			causes = r.appendCauses(causes, operand)
		}
		return causes
	}
	if r.At(p.state, place) == p.top || slices.ContainsFunc(causes, func(c Cause) bool { return c.Place == place }) {
		return causes
	}
	return append(causes, r.causeOf(place, s))
}

// unknownOperands shows what an operation yields whatever it is given.
type unknownOperands[V comparable] struct{ *point[V] }

func (u unknownOperands[V]) Value(*flow.Step) V           { return u.top }
func (u unknownOperands[V]) Difference(_, _ *flow.Step) V { return u.top }

// causeOf walks back from read along the open edges.
func (r *Result[V]) causeOf(place Place, read *flow.Step) Cause {
	assigns := func(s *flow.Step) bool {
		if place.Var != nil {
			return place.ChangedBy(s)
		}
		return r.engine.target(s) == r.engine.places[place.Expr]
	}
	found := search.BeforeAlong(read, assigns, func(e flow.Edge) (open, ends bool) {
		return r.Open(e), e.Branch() != nil && r.At(r.Along(e.From, e.Succ), place) != r.At(r.Out(e.From), place)
	})
	return Cause{Place: place, Read: read, Writes: found.Steps, Tests: found.Edges, Partial: found.Partial}
}
