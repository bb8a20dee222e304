// Package shadow finds the variables that lack a value because an inner := took
// it. uninit reports them, and constcond leaves them alone.
package shadow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/initialized"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A theft is a shadow as the graph sees it.
type theft struct {
	shadowing
	inner *flow.Var // nil if it is in a closure that has a graph of its own
}

// A Robbery is a read that misses a value because an inner := took it.
type Robbery struct {
	Read    *flow.Step
	Inner   *ast.Ident
	Certain bool // no assignment at all reaches the read
}

// Robberies returns the first such read of each variable.
func Robberies(fn *check.Func) (robberies []Robbery) {
	shadows := shadowings(fn)
	if len(shadows) == 0 {
		return nil
	}
	state := check.Must(initialized.Analyze(fn.Func.Func, initialized.Options{Feasible: fn.Constants().Feasible}))
	thefts, starts := findThefts(fn, shadows, state)
	if len(thefts) == 0 {
		return nil
	}
	certain := make(map[*flow.Step]bool)
	for s, assigned := range state.Assigned.All() {
		if s.Kind == flow.Read && !s.Var.AnyIn(assigned) {
			certain[s] = true
		}
	}
	seen := make(map[*flow.Var]bool)
	for s, robbed := range unmended(fn, thefts, starts).All() {
		if !check.IsSourceRead(s) || !fn.Constants().Runs(s) {
			continue
		}
		for i := range robbed.EachSet() {
			if t := thefts[i]; t.Outer == s.Var.Root && !seen[t.Outer] && t.misleads(s, certain[s]) && check.IsEvaluated(fn, s) {
				seen[t.Outer] = true
				robberies = append(robberies, Robbery{s, t.Inner.Node().(*ast.Ident), certain[s]})
			}
		}
	}
	return robberies
}

// findThefts returns the shadows that run while their outer variable has no
// value, and for each step the thefts that happen there.
func findThefts(fn *check.Func, shadows []shadowing, state *initialized.Result) (thefts []theft, starts map[*flow.Step][]uint) {
	starts = make(map[*flow.Step][]uint)
	for _, shadow := range shadows {
		t := theft{shadowing: shadow}
		var steps []*flow.Step
		if i := slices.IndexFunc(fn.Vars, func(v *flow.Var) bool { return v.Cursor == shadow.Inner }); i >= 0 {
			t.inner = fn.Vars[i]
			steps = slices.DeleteFunc(slices.Clone(t.inner.Steps), func(s *flow.Step) bool { return s.Kind != flow.Write })
		} else if s := closureStep(fn, shadow); s != nil {
			steps = []*flow.Step{s}
		}
		if len(steps) > 0 && fn.Constants().Runs(steps[0]) && !t.Outer.AnyIn(state.Assigned.Before(steps[0])) {
			for _, s := range steps {
				starts[s] = append(starts[s], uint(len(thefts)))
			}
			thefts = append(thefts, t)
		}
	}
	return thefts, starts
}

// closureStep returns the first step after the closure that holds a shadow is made.
func closureStep(fn *check.Func, shadow shadowing) *flow.Step {
	for _, s := range fn.Steps {
		if s.Kind != flow.Call && s.Kind != flow.Effect || !s.Cursor.Valid() {
			continue
		}
		if s.Cursor.Contains(shadow.Inner) {
			return s
		}
	}
	return nil
}

// unmended solves the forward may problem in which a theft lasts until the
// outer variable is assigned, or until a test shows that only a zero was lost.
func unmended(fn *check.Func, thefts []theft, starts map[*flow.Step][]uint) *flow.Facts[*bitset.BitSet] {
	dependence := flow.NewDependence(len(thefts))
	for i, t := range thefts {
		dependence.OnVar(i, t.Outer)
	}
	sets, known := lattice.Powerset(len(thefts)), fn.Constants()
	return check.Must(flow.Solve(fn.Func.Func, flow.Analysis[*bitset.BitSet]{
		Lattice:  sets,
		Boundary: sets.Bottom(),
		Transfer: func(s *flow.Step, robbed *bitset.BitSet) *bitset.BitSet {
			dependence.Kill(s, robbed)
			if s.AssumedExit {
				robbed.ClearAll()
			}
			for _, i := range starts[s] {
				robbed.Set(i)
			}
			return robbed
		},
		Edge: func(b *flow.Block, succ int, robbed *bitset.BitSet) *bitset.BitSet {
			if robbed.None() || b.Branch() == nil {
				return robbed
			}
			state := known.Along(b, succ)
			for i := range robbed.EachSet() {
				if inner := thefts[i].inner; !state.Reached || inner != nil && known.Var(state, inner).IsZero() {
					robbed.Clear(i)
				}
			}
			return robbed
		},
	}))
}

// misleads reports whether read looks like it expects the value that t took.
func (t theft) misleads(read *flow.Step, certain bool) bool {
	declaration := t.Inner.Parent()
	if read.Pos() < declaration.Node().End() {
		return false // an earlier pass of a loop sees the outer variable on purpose
	}
	switch declaration.ParentEdgeKind() {
	case edge.BlockStmt_List, edge.CaseClause_Body, edge.CommClause_Body:
	default:
		// The header of a statement gives its variables a small scope on purpose.
		if !certain || read.Implicit || t.inner != nil && slices.ContainsFunc(t.inner.Steps, isReturned) {
			return false
		}
	}
	if t.inner == nil {
		return certain && !read.Implicit
	}
	if check.IsError(t.Outer.Type) {
		// A result that other paths set is returned by name, here, to mean success.
		meansSuccess := read.Implicit || t.Outer.Role == flow.Result && isReturned(read) && hasOtherValue(t.Outer)
		return certain && !meansSuccess || !t.isHandled()
	}
	if read.Implicit {
		// If other paths give the result a value, then zero is what this one means.
		return certain && !slices.ContainsFunc(t.inner.Steps, isReturned) && !hasOtherValue(t.Outer)
	}
	return certain || types.Identical(t.inner.Type, t.Outer.Type) && !slices.ContainsFunc(t.Outer.Steps, isComparedWithZero)
}

func hasOtherValue(v *flow.Var) bool {
	return slices.ContainsFunc(v.Steps, func(s *flow.Step) bool { return s.Kind == flow.Write && !s.Implicit })
}

func isReturned(s *flow.Step) bool {
	return s.Kind == flow.Read && s.Cursor.Valid() && s.Cursor.ParentEdgeKind() == edge.ReturnStmt_Results
}

// isComparedWithZero reports whether s asks if its variable has a value yet.
func isComparedWithZero(s *flow.Step) bool {
	if s.Kind != flow.Read || s.User == nil {
		return false
	}
	op, ok := s.User.SSA.(*ssa.BinOp)
	if !ok || op.Op != token.EQL {
		return false
	}
	zero, ok := op.Y.(*ssa.Const)
	return ok && (zero.Value == nil || slices.Contains([]string{"0", `""`}, zero.Value.ExactString()))
}

// isHandled reports whether the last value of an inner error is looked at.
func (t theft) isHandled() bool {
	for _, s := range slices.Backward(t.inner.Steps) {
		if s.Kind == flow.Write {
			return false
		}
		if s.Kind != flow.Declare {
			return true
		}
	}
	return false
}
