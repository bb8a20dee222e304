// Package intervals finds the range of each integer, and of the length of each
// slice and string. It is the classic interval analysis, with widening at the
// heads of loops and narrowing after:
//
//	for i := 0; i < 10; i++ { // i is 0..9 in the loop, and 10 after it
//
// It also keeps the difference of two places that the function compares, so
// that past i < len(s), the test i >= len(s) is false.
//
// Arithmetic is Go's own: a sum that may overflow may wrap around. What it finds
// holds whether int has 32 bits or 64, since it works both cases out side by side.
// It knows nothing of floats, capacities, or numbers of a type parameter.
package intervals

import (
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
)

// Domain returns the domain of intervals, for [values.Analyze] and [values.Both].
// It is a [values.Widener] and a [values.Relater].
func Domain() values.Domain[Value] { return domain{} }

// Analyze solves the forward problem for f.
func Analyze(f *flow.Func) (*values.Result[Value], error) {
	return values.Analyze(f, Domain(), values.Options{})
}

// domain orders intervals by inclusion.
type domain struct{}

func (domain) Bottom() Value           { return impossible }
func (domain) Top() Value              { return unknown }
func (domain) Copy(_, src Value) Value { return src }
func (domain) Equal(a, b Value) bool   { return a == b }

func (domain) Join(a, b Value) (Value, bool) {
	joined := a.with(b, interval.join)
	return joined, joined != a
}

func (domain) Meet(a, b Value) (Value, bool) {
	met := a.Meet(b)
	return met, met != a
}

func (domain) Widen(previous, next Value) Value { return previous.with(next, interval.widen) }

func (domain) Truth(outcome bool) Value {
	if outcome {
		return Exactly(1)
	}
	return Exactly(0)
}

func (domain) Zero() Value               { return Exactly(0) }
func (domain) Add(a, b Value) Value      { return a.with(b, interval.add) }
func (domain) Subtract(a, b Value) Value { return a.Minus(b) }
