package constcond

import (
	"slices"
	"sync"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/shadow"
	"github.com/flowvet/flowvet/passes/nilderef"
)

// conditions holds what the rules know of all the constant conditions of a function.
type conditions struct {
	fn    *check.Func
	stuck []check.LoopCondition

	// tested holds the values that reach a constant branch through a variable.
	tested map[*flow.Step]bool
	// reported holds the branches that were reported so far, by their whole condition.
	reported map[inspector.Cursor]*flow.Step
	// withoutCallees is constant propagation that knows nothing of calls.
	withoutCallees func() *constants.Result
}

func newConditions(fn *check.Func, list []condition) *conditions {
	all := &conditions{
		fn: fn, stuck: check.StuckConditions(fn.Graph()), tested: make(map[*flow.Step]bool), reported: make(map[inspector.Cursor]*flow.Step),
		withoutCallees: sync.OnceValue(func() *constants.Result { return must.Get(constants.Analyze(fn.Graph())) }),
	}
	for _, c := range list {
		for _, write := range c.why.writes {
			if c.isBranch() && write.Kind == flow.Write {
				all.tested[write.Args[0]] = true
			}
		}
	}
	return all
}

// stuckLoop returns the loop whose unchanging condition f is part of, or nil.
func (f finding) stuckLoop() *flow.Loop {
	for _, stuck := range f.stuck {
		if slices.Contains(stuck.Branches, f.step) {
			return stuck.Loop
		}
	}
	return nil
}

// followsFromAnother reports whether another operand of the condition is reported, or
// the test that settles f does so only because of a mistake in the operand beside it.
func (f finding) followsFromAnother() bool {
	return f.reported[check.WholeCondition(f.step.Cursor)] != nil || slices.ContainsFunc(f.why.tests, func(test *flow.Step) bool {
		other := f.reported[check.WholeCondition(test.Cursor)]
		return other != nil && other != test
	})
}

// restsOnCallee reports whether only the summary of a callee decides f.
func (f finding) restsOnCallee() bool {
	return !f.byRange && f.kind != lateNilTest && f.why.call == nil && !f.withoutCallees().Value(f.step).IsConstant()
}

// isUninits reports whether f rests on a variable whose value went to an inner :=, or on a map that is never made.
func (f finding) isUninits() bool {
	isShadowed := func(read *flow.Step) bool {
		return slices.ContainsFunc(shadow.Reads(f.fn), func(r shadow.Read) bool { return r.Step.Var.Root == read.Var.Root })
	}
	for why, hops := &f.why, maxHops; why != nil && hops >= 0 && !f.byRange; why, hops = why.earlier(f.fn), hops-1 {
		if slices.ContainsFunc(why.reads, isShadowed) ||
			why.neverAssigned() && f.fn.Constants().Value(why.reads[0]).IsZero() && isFilled(f.fn, why.reads[0].Var) {
			return true
		}
	}
	return false
}

func (f finding) followsReportedUse() bool {
	isEarlierUse := func(use *claim.Claim) bool { return slices.Contains(f.why.dereferences, use.Step.User) }
	return len(f.why.dereferences) > 0 && slices.ContainsFunc(f.fn.ClaimsOf(check.Of(nilderef.Analyzer)), isEarlierUse)
}

// isAroundEndlessLoop reports whether the loop of f has only one pass because a loop inside it never ends.
func (f finding) isAroundEndlessLoop() bool {
	loop := f.step.Block.Loop
	return loop != nil && !f.byRange && slices.ContainsFunc(f.stuck, func(inner check.LoopCondition) bool {
		return loop.Contains(inner.Loop.Header) && !inner.Loop.Contains(f.step.Block) && f.fn.Constants().Value(inner.Branches[0]).IsNonZero()
	})
}

// repeatsMistake takes one lost assignment for one mistake, however many conditions rest on it.
func (f finding) repeatsMistake() bool {
	switch {
	case f.kind == swapped:
		return !f.fn.Blame(f.why.tests[0])
	case f.byRange:
		return false
	case len(f.why.tests) > 0 || len(f.why.writes) == 0:
		return f.tested[f.step]
	}
	return f.tested[f.step] || !f.fn.Blame([2]any{f.why.writes[0].Pos(), f.why.causes[0].Place.String()})
}

// isFilled reports whether the function assigns to an element of the map or slice v.
func isFilled(fn *check.Func, v *flow.Var) bool {
	return slices.ContainsFunc(v.Root.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Read && s.Var == v && fn.Constants().Runs(s) && s.Cursor.Valid() && s.Cursor.ParentEdgeKind() == edge.IndexExpr_X &&
			slices.Contains([]edge.Kind{edge.AssignStmt_Lhs, edge.IncDecStmt_X}, s.Cursor.Parent().ParentEdgeKind())
	})
}
