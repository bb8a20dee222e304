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

// A loss is a shadowing that runs while the outer variable has no value.
type loss struct {
	shadowing
	inner *flow.Var // nil if it is in a closure that has a graph of its own
	first *flow.Step
}

// A Read misses a value because an inner := took it.
type Read struct {
	Step    *flow.Step
	Inner   *ast.Ident
	Taken   *flow.Step // where Inner gets the value, or the closure that holds it is used
	Certain bool       // no assignment at all reaches the read
}

// Reads returns the first such read of each variable.
func Reads(fn *check.Func) (reads []Read) {
	shadows := shadowings(fn)
	if len(shadows) == 0 {
		return nil
	}
	state := check.Must(initialized.Analyze(fn.Func.Func, initialized.Options{Feasible: fn.Constants().Feasible}))
	losses, starts := findLosses(fn, shadows, state)
	if len(losses) == 0 {
		return nil
	}
	certain := make(map[*flow.Step]bool)
	for s, assigned := range state.Assigned.All() {
		if s.Kind == flow.Read && !s.Var.AnyIn(assigned) {
			certain[s] = true
		}
	}
	seen := make(map[*flow.Var]bool)
	for s, pending := range unmended(fn, losses, starts).All() {
		if !check.IsSourceRead(s) || !fn.Constants().Runs(s) {
			continue
		}
		for i := range pending.EachSet() {
			if l := losses[i]; l.Outer == s.Var.Root && !seen[l.Outer] && l.misleads(s, certain[s]) && check.IsEvaluated(fn, s) {
				seen[l.Outer] = true
				reads = append(reads, Read{s, l.Inner.Node().(*ast.Ident), l.first, certain[s]})
			}
		}
	}
	return reads
}

// findLosses returns the shadows that run while their outer variable has no
// value, and for each step the losses that happen there.
func findLosses(fn *check.Func, shadows []shadowing, state *initialized.Result) (losses []loss, starts map[*flow.Step][]uint) {
	starts = make(map[*flow.Step][]uint)
	for _, shadow := range shadows {
		l := loss{shadowing: shadow}
		var steps []*flow.Step
		if i := slices.IndexFunc(fn.Vars, func(v *flow.Var) bool { return v.Cursor == shadow.Inner }); i >= 0 {
			l.inner = fn.Vars[i]
			steps = slices.DeleteFunc(slices.Clone(l.inner.Steps), func(s *flow.Step) bool { return s.Kind != flow.Write })
		} else if s := closureStep(fn, shadow); s != nil {
			steps = []*flow.Step{s}
		}
		if len(steps) > 0 && fn.Constants().Runs(steps[0]) && !l.Outer.AnyIn(state.Assigned.Before(steps[0])) {
			for _, s := range steps {
				starts[s] = append(starts[s], uint(len(losses)))
			}
			l.first = steps[0]
			losses = append(losses, l)
		}
	}
	return losses, starts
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

// unmended solves the forward may problem in which a loss lasts until the
// outer variable is assigned, or until a test shows that only a zero was lost.
func unmended(fn *check.Func, losses []loss, starts map[*flow.Step][]uint) *flow.Facts[*bitset.BitSet] {
	dependence := flow.NewDependence(len(losses))
	for i, l := range losses {
		dependence.OnVar(i, l.Outer)
	}
	sets, known := lattice.Powerset(len(losses)), fn.Constants()
	return check.Must(flow.Solve(fn.Func.Func, flow.Analysis[*bitset.BitSet]{
		Lattice:  sets,
		Boundary: sets.Bottom(),
		Transfer: func(s *flow.Step, pending *bitset.BitSet) *bitset.BitSet {
			dependence.Kill(s, pending)
			if s.AssumedExit {
				pending.ClearAll()
			}
			for _, i := range starts[s] {
				pending.Set(i)
			}
			return pending
		},
		Edge: func(b *flow.Block, succ int, pending *bitset.BitSet) *bitset.BitSet {
			if pending.None() || b.Branch() == nil {
				return pending
			}
			state := known.Along(b, succ)
			for i := range pending.EachSet() {
				if inner := losses[i].inner; !state.Reached || inner != nil && known.Var(state, inner).IsZero() {
					pending.Clear(i)
				}
			}
			return pending
		},
	}))
}

// misleads reports whether read looks like it expects the value that l took.
func (l loss) misleads(read *flow.Step, certain bool) bool {
	declaration := l.Inner.Parent()
	if read.Pos() < declaration.Node().End() {
		return false // an earlier pass of a loop sees the outer variable on purpose
	}
	switch declaration.ParentEdgeKind() {
	case edge.BlockStmt_List, edge.CaseClause_Body, edge.CommClause_Body:
	default:
		// The header of a statement gives its variables a small scope on purpose.
		if !certain || read.Implicit || l.inner != nil && slices.ContainsFunc(l.inner.Steps, isReturned) {
			return false
		}
	}
	if l.inner == nil {
		return certain && !read.Implicit
	}
	if check.IsError(l.Outer.Type) {
		// A result that other paths set is returned by name, here, to mean success.
		meansSuccess := read.Implicit || l.Outer.Role == flow.Result && isReturned(read) && hasOtherValue(l.Outer)
		return certain && !meansSuccess || !l.isHandled()
	}
	if read.Implicit {
		// If other paths give the result a value, then zero is what this one means.
		return certain && !slices.ContainsFunc(l.inner.Steps, isReturned) && !hasOtherValue(l.Outer)
	}
	return certain || types.Identical(l.inner.Type, l.Outer.Type) && !slices.ContainsFunc(l.Outer.Steps, isComparedWithZero)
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
func (l loss) isHandled() bool {
	for _, s := range slices.Backward(l.inner.Steps) {
		if s.Kind == flow.Write {
			return false
		}
		if s.Kind != flow.Declare {
			return true
		}
	}
	return false
}
