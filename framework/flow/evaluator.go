package flow

import (
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/lattice"
)

// An Evaluator carries abstract values, such as signs, through a function's
// variables. Its Transfer is that of a forward [Analysis] on [lattice.Map] of
// the values, whose keys are the cells and then the steps.
//
// What other code may have written is top, and so is a constant that varies.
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
	switch {
	case s.Kind == Declare:
		return e.zero(s.Var, fact)
	case s.Defines():
		return e.write(s, fact)
	case s.Type() != nil:
		return fact.With(len(e.f.Cells)+s.Index, e.yield(s, fact))
	}
	return fact
}

func (e *Evaluator[V]) zero(v *Var, fact lattice.MapValue[V]) lattice.MapValue[V] {
	for cell := v.Lo; cell < v.Hi; cell++ {
		zero := &Step{Kind: Const, Index: -1, SSA: ssa.NewConst(nil, e.f.Cells[cell].Type)}
		fact = fact.With(cell, e.evaluate(zero, nil))
	}
	return fact
}

func (e *Evaluator[V]) write(s *Step, fact lattice.MapValue[V]) lattice.MapValue[V] {
	if s.Kind == Write && !s.Aliased && len(s.Var.Parts) == 0 {
		return fact.With(s.Var.Lo, e.Value(s.Args[0], fact))
	}
	for cell := s.Var.Lo; cell < s.Var.Hi; cell++ {
		fact = fact.With(cell, e.values.Top())
	}
	for _, v := range e.f.Zeroed(s) {
		fact = e.zero(v, fact)
	}
	return fact
}

func (e *Evaluator[V]) yield(s *Step, fact lattice.MapValue[V]) V {
	if s.Kind == Read {
		if s.Aliased || s.Partial || len(s.Var.Parts) > 0 {
			return e.values.Top()
		}
		return fact.Get(s.Var.Lo)
	}
	if _, chooses := s.SSA.(*ssa.Phi); chooses {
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
