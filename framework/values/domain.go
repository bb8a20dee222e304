package values

import (
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
)

// A Domain is a lattice of abstract values, and what Go's operations do to
// them. Top is any value, and bottom is none. A V is never changed in place,
// and equal values are ==. Evaluate and Refine must be monotone.
type Domain[V comparable] interface {
	lattice.Lattice[V]

	// Truth returns the value of true or of false. Their meet is bottom.
	Truth(outcome bool) V

	// Evaluate returns what s yields. It is a Const, an Address, or a Compute,
	// Call or Effect step. Only an Address may have no Type.
	Evaluate(s *flow.Step, operands Operands[V]) V

	// Refine narrows the operands of s, given that it yielded result:
	// if x < 0 is true, then x is negative.
	Refine(s *flow.Step, result V, operands Operands[V])
}

// A Widener is a [Domain] that is too tall for a loop to be solved by joins alone.
type Widener[V comparable] interface {
	// Widen returns a value at or above next, which is above previous.
	// Repeated widening must stop rising.
	Widen(previous, next V) V
}

// A Completer is a [Domain] that learns from a step that did not panic.
type Completer[V comparable] interface {
	// Completed narrows the operands of s, given that it has run: past s[i], i is less than len(s).
	Completed(s *flow.Step, operands Operands[V])
}

// Operands is what is known of a step's operands, and of theirs, at that step.
type Operands[V comparable] interface {
	// Value returns what an operand yielded.
	Value(operand *flow.Step) V

	// Narrow records that an operand yielded a value at or below this one.
	// If it cannot have, no execution goes on from here.
	Narrow(operand *flow.Step, value V)

	// Difference returns what tests and copies say of x - y, apart from the
	// values of x and y. It is top unless the domain is a [Relater].
	Difference(x, y *flow.Step) V

	// NarrowDifference is Narrow for x - y.
	NarrowDifference(x, y *flow.Step, value V)
}

// outcomeOf returns the truth value that v stands for, if it leaves only one.
func outcomeOf[V comparable](d Domain[V], v V) (outcome, known bool) {
	ifTrue, _ := d.Meet(v, d.Truth(true))
	ifFalse, _ := d.Meet(v, d.Truth(false))
	bottom := d.Bottom()
	return ifFalse == bottom, (ifTrue == bottom) != (ifFalse == bottom)
}

// widen is [Widener.Widen] for any domain. A short one needs no more than the join.
func widen[V comparable](d Domain[V], previous, next V) V {
	if tall, ok := d.(Widener[V]); ok && previous != next {
		return tall.Widen(previous, next)
	}
	return next
}
