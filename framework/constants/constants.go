// Package constants is conditional constant propagation. It follows only the
// branches that can be taken, and learns from each one: past err != nil, the
// error is nil or it is not.
//
// Arithmetic is Go's own, and what it finds holds for every build target:
// a [flow.Step.Varies] constant, or an int result that needs more than 32 bits, is unknown.
package constants

import (
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/values"
)

// Domain returns the domain of constants, for [values.Analyze] and [values.Both].
func Domain() values.Domain[Value] { return domain{} }

// A State is what is known at a point, if any execution reaches it.
// [Result.Var] reads it.
type State = lattice.Lifted[lattice.MapValue[Value]]

// A Result holds the State at each point.
type Result struct {
	*flow.Facts[State]

	// Values is the engine's result, which also knows why, and finds witness paths.
	Values *values.Result[Value]
}

// Analyze solves the forward problem for f.
func Analyze(f *flow.Func) (*Result, error) {
	solved, err := values.Analyze(f, Domain(), values.Options{})
	if err != nil {
		return nil, err
	}
	return &Result{solved.Facts, solved}, nil
}

// Value returns what s yields in every execution that gets there.
func (r *Result) Value(s *flow.Step) Value { return r.Values.Value(s) }

// Remembered reports whether s is a condition whose outcome is known because an
// earlier branch tested it, and not from its operands.
func (r *Result) Remembered(s *flow.Step) bool {
	_, isCell := s.Cell()
	_, known := r.Value(s).Bool()
	return known && s.Block != nil && s.Expr != nil && !isCell && !evaluate(s, r.Value).IsConstant()
}

// Var returns what state knows of v. For an aliased variable, that is nothing.
func (r *Result) Var(state State, v *flow.Var) Value { return r.Values.At(state, values.Place{Var: v}) }

// Reachable reports whether any execution may get to b.
func (r *Result) Reachable(b *flow.Block) bool { return r.In(b).Reached }

// Runs reports whether any execution may get to s.
func (r *Result) Runs(s *flow.Step) bool { return r.Values.Runs(s) }

// Feasible reports whether any execution may go from b to b.Succs[succ].
func (r *Result) Feasible(b *flow.Block, succ int) bool {
	return r.Values.Open(flow.Edge{From: b, Succ: succ})
}
