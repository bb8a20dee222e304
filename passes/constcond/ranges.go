package constcond

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// rangeConditions returns the conditions that intervals decide, and constants do not.
func rangeConditions(fn *check.Func) (conditions []condition) {
	for _, s := range fn.Steps {
		c := condition{step: s, byRange: true}
		if s.Kind != flow.Branch && s.Kind != flow.Compute || !comparesIntegers(c.test()) || !isCondition(fn, s) {
			continue
		}
		if fn.Level < check.Strict && !looksDecided(c.test()) || !fn.Constants().Runs(s) || fn.Constants().Value(s).IsConstant() {
			continue
		}
		var decided bool
		if c.outcome, decided = fn.Intervals().Value(s).Bool(); decided {
			if _, c.byType = (recentTests{}).Value(c.test()).Bool(); !c.byType {
				c.why = newReason(fn.Intervals().Why(s))
			}
			conditions = append(conditions, c)
		}
	}
	return conditions
}

func comparesIntegers(s *flow.Step) bool {
	return isComparison(s) && typesx.IsBasic(s.SSA.(*ssa.BinOp).X.Type(), types.IsInteger)
}

// maxLookBack is how many blocks looksDecided looks back.
const maxLookBack = 32

// looksDecided spares most functions the analysis. It reports whether the types
// decide a test, or else the tests of the same operand that lead straight to it.
func looksDecided(test *flow.Step) bool {
	var known recentTests
	for b, n := test.Block, 0; len(b.Preds) == 1 && n < maxLookBack; b, n = b.Preds[0], n+1 {
		if branch := b.Preds[0].Branch(); branch != nil && comparesIntegers(branch.Args[0]) && sharesOperand(branch.Args[0], test) {
			if known == nil {
				known = make(recentTests)
			}
			known.Narrow(branch.Args[0], intervals.Domain().Truth(b.Preds[0].Succs[0] == b))
		}
	}
	_, decided := known.Value(test).Bool()
	return decided
}

// sharesOperand reports whether two comparisons have a side in common that is not constant.
func sharesOperand(a, b *flow.Step) bool {
	return slices.ContainsFunc(a.Args, func(x *flow.Step) bool {
		return x.Block != nil && x.Expr != nil && (x.Expr == b.Args[0].Expr || x.Expr == b.Args[1].Expr)
	})
}

// A recentTests holds the values of expressions and of their differences, as if
// nothing were ever assigned. An empty one knows only what is always so.
type recentTests map[[2]*flow.Expr]intervals.Value

func (t recentTests) get(x, y *flow.Expr) intervals.Value {
	if value, known := t[[2]*flow.Expr{x, y}]; known && x != nil {
		return value
	}
	return intervals.Domain().Top()
}

func (t recentTests) Value(s *flow.Step) intervals.Value {
	value := t.get(s.Expr, nil)
	switch length := lengthIn(s); {
	case length != nil:
		return value.Meet(intervals.AtLeast(0))
	case s.Kind == flow.Const && !s.Varies, s.Kind == flow.Compute, s.Builtin() != "":
		return value.Meet(intervals.Domain().Evaluate(s, t))
	}
	return value
}

func (t recentTests) Narrow(s *flow.Step, value intervals.Value) {
	if isComparison(s) {
		intervals.Domain().Refine(s, value, t)
	} else if s.Block != nil {
		t[[2]*flow.Expr{s.Expr}] = t.get(s.Expr, nil).Meet(value)
	}
}

func (t recentTests) Difference(x, y *flow.Step) intervals.Value {
	if x.Expr == nil || y.Expr == nil {
		return intervals.Domain().Top()
	}
	return t.get(x.Expr, y.Expr)
}

func (t recentTests) NarrowDifference(x, y *flow.Step, value intervals.Value) {
	if x.Expr != nil && y.Expr != nil {
		t[[2]*flow.Expr{x.Expr, y.Expr}], t[[2]*flow.Expr{y.Expr, x.Expr}] = value, intervals.Exactly(0).Minus(value)
	}
}

// lengthIn returns the call of len that s is, or that is all that the variable it reads ever holds.
func lengthIn(s *flow.Step) *flow.Step {
	if write := check.SoleWrite(s); write != nil {
		s = write.Args[0]
	}
	if s.Kind == flow.Call && s.Builtin() == "len" {
		return s
	}
	return nil
}
