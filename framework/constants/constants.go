// Package constants is conditional constant propagation. It follows only the
// branches that can be taken, and learns from each one: past err != nil, the
// error is nil or it is not.
//
// Arithmetic is Go's own, and what it finds holds for every build target:
// a [flow.Step.Varies] constant, or an int result that needs more than 32 bits, is unknown.
package constants

import (
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
)

// A State is what is known at a point, if any execution reaches it.
// [Result.Var] reads it.
type State = lattice.Lifted[lattice.MapValue[Value]]

// A Result holds the State at each point.
type Result struct {
	*flow.Facts[State]

	f *flow.Func

	// values holds, by step, what it yielded when its block was last visited.
	// That is all that the steps after it in the block need.
	values []Value

	// A State's keys are the cells, then the steps whose value another block
	// uses, then the conditions that are tested more than once.
	travels    []bool // by step
	conditions conditions
}

var states = lattice.Lift(lattice.Map[Value](values{}))

// Analyze solves the forward problem for f.
func Analyze(f *flow.Func) (*Result, error) {
	r := &Result{f: f, values: make([]Value, len(f.Steps)), travels: make([]bool, len(f.Steps))}
	for _, s := range f.Steps {
		for _, arg := range s.Args {
			if arg.Block != nil && arg.Block != s.Block {
				r.travels[arg.Index] = true
			}
		}
	}
	r.conditions = findConditions(f, len(f.Cells)+len(f.Steps))

	var err error
	r.Facts, err = flow.Solve(f, flow.Analysis[State]{
		Lattice:  states,
		Boundary: states.Top(),
		Transfer: r.transfer,
		Edge:     r.cross,
	})
	if err != nil {
		return nil, err
	}
	return r, nil
}

// Value returns what s yields in every execution that gets there.
func (r *Result) Value(s *flow.Step) Value {
	switch {
	case s.Block != nil:
		return r.values[s.Index]
	case s.Kind == flow.Const && !s.Varies:
		return valueOfConst(s.SSA.(*ssa.Const))
	case s.Kind == flow.Address:
		return nonZero
	}
	return unknown
}

// Remembered reports whether s is a condition whose outcome is known because an
// earlier branch tested it, and not from its operands.
func (r *Result) Remembered(s *flow.Step) bool {
	if s.Block == nil || !r.Value(s).IsConstant() || isPhi(s) {
		return false
	}
	if s.Kind == flow.Read {
		return s.Aliased || s.Partial
	}
	return !evaluate(s, r.Value).IsConstant()
}

// Var returns what state knows of v. For an aliased variable, that is nothing.
func (r *Result) Var(state State, v *flow.Var) Value {
	switch {
	case !state.Reached:
		return Value{}
	case len(v.Parts) > 0:
		return unknown
	}
	return state.Value.Get(v.Lo)
}

// Reachable reports whether any execution may get to b.
func (r *Result) Reachable(b *flow.Block) bool { return r.In(b).Reached }

// Runs reports whether any execution may get to s.
func (r *Result) Runs(s *flow.Step) bool { return r.values[s.Index].kind != impossibleKind }

// Feasible reports whether any execution may go from b to b.Succs[succ].
func (r *Result) Feasible(b *flow.Block, succ int) bool {
	if !r.Out(b).Reached {
		return false
	}
	if branch := b.Branch(); branch != nil {
		if outcome, known := r.Value(branch).Bool(); known {
			return outcome == (succ == 0)
		}
	}
	return true
}

func (r *Result) key(s *flow.Step) int { return len(r.f.Cells) + s.Index }

// operand returns the value of arg for a step of b.
func (r *Result) operand(arg *flow.Step, b *flow.Block, known lattice.MapValue[Value]) Value {
	if arg.Block != nil && arg.Block != b {
		return known.Get(r.key(arg))
	}
	return r.Value(arg)
}

func (r *Result) transfer(s *flow.Step, state State) State {
	if !state.Reached {
		return state
	}
	known, value := state.Value, unknown
	switch s.Kind {
	case flow.Declare:
		known = r.zero(known, s.Var)
	case flow.Write, flow.Modify, flow.Escape:
		known = r.write(known, s)
	case flow.Read:
		if !s.Aliased && !s.Partial {
			value = r.Var(state, s.Var)
		}
	case flow.Branch:
		value = r.operand(s.Args[0], s.Block, known)
	case flow.Compute, flow.Call:
		if isPhi(s) {
			value = known.Get(r.key(s))
		} else {
			value = evaluate(s, func(arg *flow.Step) Value { return r.operand(arg, s.Block, known) })
		}
	}
	if r.conditions.any() {
		known, value = r.conditions.transfer(s, known, value)
	}
	r.values[s.Index] = value
	if value.kind == impossibleKind {
		return State{} // two earlier branches contradict each other
	}
	if r.travels[s.Index] {
		known = known.With(r.key(s), value)
	}
	return State{Value: known, Reached: true}
}

func isPhi(s *flow.Step) bool {
	_, ok := s.SSA.(*ssa.Phi)
	return ok
}

func (r *Result) zero(known lattice.MapValue[Value], v *flow.Var) lattice.MapValue[Value] {
	for cell := v.Lo; cell < v.Hi; cell++ {
		known = known.With(cell, zeroOf(r.f.Cells[cell].Type))
	}
	return known
}

func (r *Result) write(known lattice.MapValue[Value], s *flow.Step) lattice.MapValue[Value] {
	if !s.Defines() {
		return known
	}
	if s.Kind == flow.Write && !s.Aliased && len(s.Var.Parts) == 0 {
		return known.With(s.Var.Lo, r.operand(s.Args[0], s.Block, known))
	}
	for cell := s.Var.Lo; cell < s.Var.Hi; cell++ {
		known = known.With(cell, unknown)
	}
	if s.Initializes && !s.Aliased {
		for _, v := range r.f.Zeroed(s) {
			known = r.zero(known, v)
		}
	}
	return known
}

// cross carries a state along an edge, with what taking that edge proves.
func (r *Result) cross(b *flow.Block, succ int, state State) State {
	if !state.Reached {
		return state
	}
	if branch := b.Branch(); branch != nil {
		outcome, known := r.Value(branch).Bool()
		if known && outcome != (succ == 0) {
			return State{}
		}
		state.Value = r.assume(state.Value, branch.Args[0], branch, succ == 0)
	}
	if to := b.Succs[succ]; len(to.Steps) > 0 && isPhi(to.Steps[0]) {
		phi, value := to.Steps[0], Value{}
		for i, pred := range to.Preds {
			if pred == b {
				value, _ = values{}.Join(value, r.operand(phi.Args[i], b, state.Value))
			}
		}
		state.Value = state.Value.With(r.key(phi), value)
	}
	return state
}
