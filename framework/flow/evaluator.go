package flow

import (
	"github.com/flowvet/flowvet/framework/lattice"
)

// An Evaluator carries abstract values, such as signs, through a function's
// variables. Its Transfer is that of a forward [Analysis] on [lattice.Map] of
// the values, whose keys are the cells and then the steps.
//
// What other code may have written is top, and so is a constant that varies.
// Package values follows variables by the same rules, those of [Step.Cell] and
// [Func.Assignments]. It also learns from branches, so prefer it in new code.
type Evaluator[V comparable] struct {
	f        *Func
	values   lattice.Lattice[V]
	evaluate func(*Step, []V) V
}

// NewEvaluator returns an Evaluator for f. It calls evaluate for the value of a
// Const, an Address, or a Compute, Call or Effect step that has a Type, with the
// values of the step's Args, none of which is bottom. A variable starts with the
// value of its type's zero Const. evaluate must be monotone.
func NewEvaluator[V comparable](f *Func, values lattice.Lattice[V], evaluate func(s *Step, args []V) V) *Evaluator[V] {
	return &Evaluator[V]{f, values, evaluate}
}

// Value returns what s yielded, given the fact at a step that uses it.
func (e *Evaluator[V]) Value(s *Step, fact lattice.MapValue[V]) V {
	switch {
	case s.Block != nil:
		return fact.Get(len(e.f.Cells) + s.Index)
	case s.Varies || s.Type() == nil:
		return e.values.Top()
	}
	return e.evaluate(s, nil)
}

// Transfer returns the fact after s.
func (e *Evaluator[V]) Transfer(s *Step, fact lattice.MapValue[V]) lattice.MapValue[V] {
	if s.Type() != nil {
		return fact.With(len(e.f.Cells)+s.Index, e.yield(s, fact))
	}
	for cell, operand := range e.f.Assignments(s) {
		value := e.values.Top()
		if operand != nil {
			value = e.Value(operand, fact)
		}
		fact = fact.With(cell, value)
	}
	return fact
}

func (e *Evaluator[V]) yield(s *Step, fact lattice.MapValue[V]) V {
	if cell, ok := s.Cell(); ok {
		return fact.Get(cell)
	} else if s.Kind == Read {
		return e.values.Top()
	}
	if s.Chooses() {
		joined := e.values.Bottom()
		for _, arg := range s.Args {
			joined, _ = e.values.Join(joined, e.Value(arg, fact))
		}
		return joined
	}
	args, bottom := make([]V, len(s.Args)), e.values.Bottom()
	for i, arg := range s.Args {
		if args[i] = e.Value(arg, fact); e.values.Equal(args[i], bottom) {
			return bottom
		}
	}
	return e.evaluate(s, args)
}
