package harm

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/solver"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

// Closures is the aspect of calls that says which captured variables a closure cannot do without.
type Closures struct {
	pkg   *calls.Package
	table *calls.Table[needed]
}

// needed holds a first harmful use of each variable that has one on every path through a closure.
type needed map[*types.Var]Harm

// NewClosures adds the aspect to p.
func NewClosures(pass *analysis.Pass, p *calls.Package) *Closures {
	needs := func(f *calls.Function) calls.Need {
		if f.Object == nil {
			return calls.Graph
		}
		return calls.Nothing
	}
	return &Closures{p, calls.NewTable(pass, p, calls.Aspect[needed]{Needs: needs, Infer: findNeeded})}
}

// At returns what goes wrong in a closure if the variable of lent is nil. lent is the
// implicit Read or Defer by which f lets a closure that it calls or defers have the variable.
func (c *Closures) At(f *flow.Func, lent *flow.Step) Harm {
	if lent.SSA != nil || lent.Kind != flow.Read && lent.Kind != flow.Defer || lent.Var != lent.Var.Root {
		return Harm{}
	}
	call := f.Borrower(lent)
	if call == nil {
		return Harm{}
	}
	if uses := c.table.OfCallee(c.pkg.Callee(f, call)); uses != nil {
		if inner, harms := (*uses)[lent.Var.Object]; harms {
			return Harm{Kind: Closure, Step: call, Operand: lent, Inner: &inner}
		}
	}
	return Harm{}
}

// findNeeded solves the backward must problem in which a harmful read adds its
// variable, and an assignment or any other read of it takes it out.
func findNeeded(literal *calls.Function) *needed {
	f := literal.Graph()
	if f == nil || f.Recovers {
		return nil
	}
	harms := make(map[*flow.Step]Harm)
	for _, v := range f.Vars {
		if v.Role != flow.Captured || !typesx.CanBeNil(v.Type) {
			continue
		}
		for _, s := range v.Steps {
			if s.Kind == flow.Read && s.Cursor.Valid() && Of(f, s).Kind != None {
				harms[s] = Of(f, s)
			}
		}
	}
	if len(harms) == 0 {
		return nil
	}
	isEntry := func(s *flow.Step) bool { return s.SSA == nil && (s.Cursor == s.Var.Cursor || !s.Cursor.Valid()) }
	ahead := flow.SolveGenKill(f, flow.GenKill[*flow.Var]{
		Direction: solver.Backward, Must: true,
		Gen: func(s *flow.Step) []*flow.Var {
			if harms[s].Kind != None {
				return []*flow.Var{s.Var}
			}
			return nil
		},
		Kill: func(s *flow.Step) []*flow.Var {
			if s.AssumedExit {
				return f.Vars
			} else if s.Var != nil && !isEntry(s) {
				return []*flow.Var{s.Var}
			}
			return nil
		},
	})
	uses := make(needed)
	for _, v := range ahead.In(f.Blocks[0]) {
		if i := slices.IndexFunc(v.Steps, func(s *flow.Step) bool { return harms[s].Kind != None }); i >= 0 {
			uses[v.Object] = harms[v.Steps[i]]
		}
	}
	return &uses
}
