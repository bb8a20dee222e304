package intervals

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/typesx"
)

// Refine learns from comparisons, and passes what it learns down through
// len, conversions and constant offsets: past len(s)-1 > 0, s has two elements.
func (d domain) Refine(s *flow.Step, result Value, in operands) {
	if base, same := values.BaseOf(s); same {
		narrow(base, result, in)
	} else if base != nil {
		narrow(base, result.Minus(d.Offset(s, base, in)), in)
	} else if outcome, known := result.Bool(); known && Limits(s) == booleans {
		refineTest(s, outcome, in)
	}
}

func refineTest(s *flow.Step, outcome bool, in operands) {
	op, compares := s.SSA.(*ssa.BinOp)
	if !compares {
		refineSearch(s, outcome, in)
		return
	}
	x, y := s.Args[0], s.Args[1]
	switch t := op.X.Type(); {
	case typesx.IsBasic(t, types.IsInteger|types.IsBoolean):
		refineOrder(op.Op, outcome, x, y, in)
		in.NarrowDifference(x, y, in.Difference(x, y).satisfying(op.Op, outcome))
	case !values.HasLength(t) || op.Op != token.EQL && op.Op != token.NEQ:
	case outcome == (op.Op == token.EQL):
		refineOrder(token.EQL, true, x, y, in)
	case typesx.IsBasic(t, types.IsString) && (isEmptyText(x, in) || isEmptyText(y, in)):
		refineOrder(token.EQL, false, x, y, in)
	}
}

// refineOrder narrows x - y to where x op y has the outcome, and each side to match.
// If x is 0..9, y is 5 and x < y, then x - y is -5..-1, so x is 0..4.
func refineOrder(op token.Token, outcome bool, x, y *flow.Step, in operands) {
	left, right := valueOf(x, in), valueOf(y, in)
	difference := left.Minus(right).Meet(in.Difference(x, y)).satisfying(op, outcome)
	narrow(x, left.Meet(right.with(difference, interval.add)), in)
	narrow(y, right.Meet(left.Minus(difference)), in)
}

func (v Value) satisfying(op token.Token, outcome bool) Value {
	return Value{satisfying(op, outcome, v.narrow), satisfying(op, outcome, v.wide)}
}

func isEmptyText(s *flow.Step, in operands) bool {
	return s.Kind == flow.Const && in.Value(s) == Exactly(0)
}

func narrow(s *flow.Step, value Value, in operands) {
	limits := Limits(s)
	in.Narrow(s, value.Meet(limits).loosened(limits))
}
