package constcond

import (
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/shadow"
	"github.com/flowvet/flowvet/passes/nilderef"
)

// A judge picks the conditions of one function that the default level reports:
// those that point to a lost assignment or a slip of the pen, and those that cut code off.
type judge struct {
	fn    *check.Func
	stuck []check.LoopCondition

	// tested holds the values that reach a constant branch through a variable.
	tested map[*flow.Step]bool
	// reported holds the branches that were picked so far, by their whole condition.
	reported map[inspector.Cursor]*flow.Step
}

func newJudge(fn *check.Func, conditions []condition) *judge {
	j := &judge{fn: fn, stuck: check.StuckConditions(fn.Func.Func), tested: make(map[*flow.Step]bool), reported: make(map[inspector.Cursor]*flow.Step)}
	for _, c := range conditions {
		for _, write := range c.why.writes {
			if c.isBranch() && write.Kind == flow.Write {
				j.tested[write.Args[0]] = true
			}
		}
	}
	return j
}

// isStuckLoop reports whether c never ends its loop, for which loopinvariant has the better words.
func (j *judge) isStuckLoop(c condition) bool {
	return c.isBranch() && slices.ContainsFunc(j.stuck, func(stuck check.LoopCondition) bool {
		return slices.Contains(stuck.Branches, c.step) && (c.outcome || !j.fn.Strict && !stuck.Loop.Contains(c.untaken()))
	})
}

// picks must be asked about the conditions in order.
func (j *judge) picks(c condition) bool {
	whole := check.WholeCondition(c.step.Cursor)
	if j.reported[whole] != nil || j.followsFromAnother(c) || !j.isWorthFixing(c) {
		return false
	}
	j.reported[whole] = c.step
	return true
}

func (j *judge) isWorthFixing(c condition) bool {
	if c.defeatsEarlierOperand() && !j.belongsToAnotherCheck(c) {
		return j.fn.Blame(c.why.tests[0])
	}
	if c.byRange {
		return c.isSlipOfRange(j.fn)
	}
	if j.belongsToAnotherCheck(c) || !c.isSlip(j.fn) || j.tested[c.step] {
		return false
	}
	if len(c.why.tests) > 0 || len(c.why.writes) == 0 {
		return true
	}
	// One lost assignment is one mistake, however many conditions rest on it.
	return j.fn.Blame([2]any{c.why.writes[0].Pos(), c.why.causes[0].Place.String()})
}

// followsFromAnother reports whether the test that settles c does so only because of a mistake in the operand beside it.
func (j *judge) followsFromAnother(c condition) bool {
	return slices.ContainsFunc(c.why.tests, func(test *flow.Step) bool {
		other := j.reported[check.WholeCondition(test.Cursor)]
		return other != nil && other != test
	})
}

func (j *judge) belongsToAnotherCheck(c condition) bool {
	for why, hops := &c.why, maxHops; why != nil && hops >= 0; why, hops = why.earlier(j.fn), hops-1 {
		if slices.ContainsFunc(why.reads, j.isShadowed) {
			return true // uninit says which := took the value
		}
		if why.neverAssigned() && j.fn.Constants().Value(why.reads[0]).IsZero() && isFilled(j.fn, why.reads[0].Var) {
			return true // uninit says that the map is never made
		}
	}
	isEarlierUse := func(use *claim.Claim) bool { return slices.Contains(c.why.dereferences, use.Step.User) }
	if len(c.why.dereferences) > 0 && slices.ContainsFunc(j.fn.ClaimsOf(check.Of(nilderef.Analyzer)), isEarlierUse) {
		return true // nilderef says how the pointer comes to be nil
	}
	// A loop has only one pass if a loop inside it never ends, which loopinvariant reports.
	loop := c.step.Block.Loop
	return loop != nil && slices.ContainsFunc(j.stuck, func(inner check.LoopCondition) bool {
		return loop.Contains(inner.Loop.Header) && !inner.Loop.Contains(c.step.Block) && j.fn.Constants().Value(inner.Branches[0]).IsNonZero()
	})
}

func (j *judge) isShadowed(read *flow.Step) bool {
	return slices.ContainsFunc(shadow.Reads(j.fn), func(r shadow.Read) bool { return r.Step.Var.Root == read.Var.Root })
}

// isFilled reports whether the function assigns to an element of the map or slice v.
func isFilled(fn *check.Func, v *flow.Var) bool {
	return slices.ContainsFunc(v.Root.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Read && s.Var == v && fn.Constants().Runs(s) && s.Cursor.Valid() && s.Cursor.ParentEdgeKind() == edge.IndexExpr_X &&
			slices.Contains([]edge.Kind{edge.AssignStmt_Lhs, edge.IncDecStmt_X}, s.Cursor.Parent().ParentEdgeKind())
	})
}
