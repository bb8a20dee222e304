// Package shadow finds the variables that lack a value because an inner := took
// it. uninit reports them, and constcond leaves them alone.
package shadow

import (
	"go/ast"
	"slices"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/initialized"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A loss is a shadowing that runs while the outer variable has no value.
type loss struct {
	shadowing
	first *flow.Step
}

// A Read misses a value because an inner := took it.
type Read struct {
	Step    *flow.Step       // a Read, or the Escape to a closure that only reads the variable
	At      ast.Node         // the mention of the variable
	Inner   inspector.Cursor // at the name
	Taken   *flow.Step       // where Inner gets the value, or the closure that holds it is used
	Certain bool             // no assignment at all reaches the read

	// Loop, if not nil, has the read in its condition, and never assigns the
	// variable. Then the variable may have had any value before.
	Loop *flow.Loop
}

// Reads returns the first such read of each variable.
func Reads(fn *check.Func) []Read { return check.Shared(fn, findReads) }

func findReads(fn *check.Func) (reads []Read) {
	shadows := shadowings(fn)
	reads = loopConditions(fn, shadows)
	shadows = slices.DeleteFunc(shadows, func(s shadowing) bool { return !startsAtZero(fn, s.Outer) })
	if len(shadows) == 0 {
		return reads
	}
	state := must.Get(initialized.Analyze(fn.Graph(), initialized.Options{Feasible: fn.Constants().Feasible, ZeroInitializers: true}))
	losses, starts := findLosses(fn, shadows, state)
	if len(losses) == 0 {
		return reads
	}
	certain := make(map[*flow.Step]bool)
	for s, assigned := range state.Assigned.All() {
		if (s.Kind == flow.Read || s.Kind == flow.Escape) && !s.Var.AnyIn(assigned) {
			certain[s] = true
		}
	}
	byOuter := make(map[*flow.Var][]uint)
	for i, l := range losses {
		byOuter[l.Outer] = append(byOuter[l.Outer], uint(i))
	}
	for s, pending := range unmended(fn, losses, starts).All() {
		if pending.None() || !fn.Constants().Runs(s) {
			continue
		}
		at := mention(fn, s)
		if at == nil || isCountedUp(s) {
			continue
		}
		for _, i := range byOuter[s.Var.Root] {
			if l := losses[i]; pending.Test(i) && l.misleads(fn, s, certain[s]) && check.IsEvaluated(fn, s) && (certain[s] || l.hasWitness(fn, s)) {
				delete(byOuter, l.Outer)
				reads = append(reads, Read{Step: s, At: at, Inner: l.Inner, Taken: l.first, Certain: certain[s]})
				break
			}
		}
	}
	return reads
}

// isCountedUp reports whether read is the n of n++, for which zero is the natural start.
func isCountedUp(read *flow.Step) bool {
	return read.Cursor.Valid() && read.Cursor.ParentEdgeKind() == edge.IncDecStmt_X
}

// hasWitness reports whether some path that the known values allow leads from
// the loss to read, with no assignment of the outer variable on the way.
func (l loss) hasWitness(fn *check.Func, read *flow.Step) bool {
	_, answer := check.Witness(fn, fn.Likely(), values.Query[constants.Value]{
		From: l.first,
		Visit: func(s *flow.Step, _ *values.Trail[constants.Value]) values.Verdict {
			switch {
			case s == read:
				return values.Found
			case s.Defines() && s.Var.Overlaps(read.Var):
				return values.Abandon
			}
			return values.Continue
		},
	})
	return answer == check.Found
}

// startsAtZero reports whether v is declared without a value, or with the zero value.
func startsAtZero(fn *check.Func, v *flow.Var) bool {
	return check.IsBare(v) || slices.Contains(fn.Zeroed(v.Steps[1]), v)
}

// mention returns the syntax that reads a variable at s, or in the closure that
// s makes. It returns nil if there is none, or if other code may write the variable.
func mention(fn *check.Func, s *flow.Step) ast.Node {
	if check.IsSourceRead(s) {
		return s.Syntax()
	}
	closure, ok := closureAt(fn, s)
	if !ok || len(check.Assignments(s.Var.Root)) > 0 {
		return nil
	}
	for c := range closure.Preorder((*ast.Ident)(nil)) {
		if fn.Info.Uses[c.Node().(*ast.Ident)] != s.Var.Object {
			continue
		}
		switch c.Parent().Node().(type) {
		case *ast.BinaryExpr, *ast.UnaryExpr, *ast.IfStmt:
			if check.IsBare(s.Var.Root) {
				return nil // the closure's own graph knows the value, so constcond has the test
			}
		}
		return c.Node()
	}
	return nil
}

// closureAt returns the function literal that gets the variable of s, to read it now or later.
func closureAt(fn *check.Func, s *flow.Step) (inspector.Cursor, bool) {
	if _, isClosure := s.Syntax().(*ast.FuncLit); isClosure && s.Kind == flow.Escape {
		return s.Cursor, true
	}
	if s.Kind == flow.Read && s.SSA == nil && fn.Borrower(s) != nil {
		if literal := fn.Target(fn.Borrower(s)).Literal; literal != nil {
			return fn.Cursor.FindNode(literal)
		}
	}
	return inspector.Cursor{}, false
}

// findLosses returns the shadows that run while their outer variable has no
// value, and for each step the losses that happen there.
func findLosses(fn *check.Func, shadows []shadowing, state *initialized.Result) (losses []loss, starts map[*flow.Step][]uint) {
	starts = make(map[*flow.Step][]uint)
	for _, shadow := range shadows {
		l := loss{shadowing: shadow}
		var steps []*flow.Step
		if l.inner != nil {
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
	tested := make(map[*flow.Block][]uint) // the losses whose inner variable a branch may show to be zero
	for i, l := range losses {
		dependence.OnVar(i, l.Outer)
		if l.inner != nil {
			for _, s := range l.inner.Steps {
				b := nextFork(s.Block)
				tested[b] = append(tested[b], uint(i))
			}
		}
	}
	sets, known := lattice.Powerset(len(losses)), fn.Constants()
	return must.Get(flow.Solve(fn.Graph(), flow.Analysis[*bitset.BitSet]{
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
			if !state.Reached {
				return pending.ClearAll()
			}
			for _, i := range tested[b] {
				if known.Var(state, losses[i].inner).IsZero() {
					pending.Clear(i)
				}
			}
			return pending
		},
	}))
}

// nextFork returns the first block from b on that has a branch, if there is one.
func nextFork(b *flow.Block) *flow.Block {
	for len(b.Succs) == 1 {
		next := b.Succs[0]
		if next.Index <= b.Index {
			return next // the head of a loop
		}
		b = next
	}
	return b
}
