package values

import (
	"go/types"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/internal/typesx"
)

// Both returns the domain that runs two side by side. A condition that one of
// them decides is decided for the other, and an edge that one rules out is gone for both.
func Both[A, B comparable](first Domain[A], second Domain[B]) Domain[lattice.Pair[A, B]] {
	return &both[A, B]{lattice.Product[A, B](first, second), first, second}
}

type both[A, B comparable] struct {
	lattice.Lattice[lattice.Pair[A, B]]
	first  Domain[A]
	second Domain[B]
}

// pair returns bottom if either half is: no value is an A and a B then.
func (d *both[A, B]) pair(a A, b B) lattice.Pair[A, B] {
	if a == d.first.Bottom() || b == d.second.Bottom() {
		return d.Bottom()
	}
	return lattice.Pair[A, B]{First: a, Second: b}
}

func (d *both[A, B]) Meet(dst, src lattice.Pair[A, B]) (lattice.Pair[A, B], bool) {
	met, changed := d.Lattice.Meet(dst, src)
	return d.pair(met.First, met.Second), changed
}

func (d *both[A, B]) Widen(previous, next lattice.Pair[A, B]) lattice.Pair[A, B] {
	return lattice.Pair[A, B]{First: widen(d.first, previous.First, next.First), Second: widen(d.second, previous.Second, next.Second)}
}

func (d *both[A, B]) Truth(outcome bool) lattice.Pair[A, B] {
	return d.pair(d.first.Truth(outcome), d.second.Truth(outcome))
}

func (d *both[A, B]) Evaluate(s *flow.Step, operands Operands[lattice.Pair[A, B]]) lattice.Pair[A, B] {
	value := d.pair(d.first.Evaluate(s, firstHalf[A, B]{d, operands}), d.second.Evaluate(s, secondHalf[A, B]{d, operands}))
	if isBoolean(s) {
		if outcome, known := outcomeOf(d, value); known {
			return d.Truth(outcome)
		}
	}
	return value
}

func (d *both[A, B]) Refine(s *flow.Step, result lattice.Pair[A, B], operands Operands[lattice.Pair[A, B]]) {
	if result.First != d.first.Top() {
		d.first.Refine(s, result.First, firstHalf[A, B]{d, operands})
	}
	if result.Second != d.second.Top() {
		d.second.Refine(s, result.Second, secondHalf[A, B]{d, operands})
	}
}

func isBoolean(s *flow.Step) bool {
	return s.Type() != nil && typesx.IsBasic(s.Type(), types.IsBoolean)
}

// relaterOf returns nil for a domain that follows no differences.
func relaterOf[V comparable](d Domain[V]) Relater[V] {
	if pair, ok := d.(interface{ relater() Relater[V] }); ok {
		return pair.relater()
	}
	relater, _ := d.(Relater[V])
	return relater
}

func (d *both[A, B]) relater() Relater[lattice.Pair[A, B]] {
	first, second := relaterOf(d.first), relaterOf(d.second)
	switch {
	case first == nil && second == nil:
		return nil
	case first == nil:
		first = unrelated[A]{d.first.Top()}
	case second == nil:
		second = unrelated[B]{d.second.Top()}
	}
	return &bothRelaters[A, B]{d, first, second}
}

type bothRelaters[A, B comparable] struct {
	domain *both[A, B]
	first  Relater[A]
	second Relater[B]
}

func (r *bothRelaters[A, B]) Zero() lattice.Pair[A, B] {
	return r.domain.pair(r.first.Zero(), r.second.Zero())
}

func (r *bothRelaters[A, B]) Add(a, b lattice.Pair[A, B]) lattice.Pair[A, B] {
	return r.domain.pair(r.first.Add(a.First, b.First), r.second.Add(a.Second, b.Second))
}

func (r *bothRelaters[A, B]) Subtract(a, b lattice.Pair[A, B]) lattice.Pair[A, B] {
	return r.domain.pair(r.first.Subtract(a.First, b.First), r.second.Subtract(a.Second, b.Second))
}

func (r *bothRelaters[A, B]) Offset(s, base *flow.Step, operands Operands[lattice.Pair[A, B]]) lattice.Pair[A, B] {
	d := r.domain
	return d.pair(r.first.Offset(s, base, firstHalf[A, B]{d, operands}), r.second.Offset(s, base, secondHalf[A, B]{d, operands}))
}

// unrelated is the Relater that knows nothing.
type unrelated[V comparable] struct{ top V }

func (u unrelated[V]) Zero() V                                 { return u.top }
func (u unrelated[V]) Add(_, _ V) V                            { return u.top }
func (u unrelated[V]) Subtract(_, _ V) V                       { return u.top }
func (u unrelated[V]) Offset(_, _ *flow.Step, _ Operands[V]) V { return u.top }

// firstHalf and secondHalf show each domain its own half of the operands.
type (
	firstHalf[A, B comparable] struct {
		domain   *both[A, B]
		operands Operands[lattice.Pair[A, B]]
	}
	secondHalf[A, B comparable] firstHalf[A, B]
)

func (h firstHalf[A, B]) Value(s *flow.Step) A  { return h.operands.Value(s).First }
func (h secondHalf[A, B]) Value(s *flow.Step) B { return h.operands.Value(s).Second }

func (h firstHalf[A, B]) Narrow(s *flow.Step, value A) {
	h.operands.Narrow(s, h.domain.pair(value, h.domain.second.Top()))
}

func (h secondHalf[A, B]) Narrow(s *flow.Step, value B) {
	h.operands.Narrow(s, h.domain.pair(h.domain.first.Top(), value))
}

func (h firstHalf[A, B]) Difference(x, y *flow.Step) A  { return h.operands.Difference(x, y).First }
func (h secondHalf[A, B]) Difference(x, y *flow.Step) B { return h.operands.Difference(x, y).Second }

func (h firstHalf[A, B]) NarrowDifference(x, y *flow.Step, value A) {
	h.operands.NarrowDifference(x, y, h.domain.pair(value, h.domain.second.Top()))
}

func (h secondHalf[A, B]) NarrowDifference(x, y *flow.Step, value B) {
	h.operands.NarrowDifference(x, y, h.domain.pair(h.domain.first.Top(), value))
}
