package bounds

import (
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A boundary is the last value that a test lets through along one edge: there,
// x - y is difference. For the true edge of i <= len(s), that is i - len(s) = 0.
type boundary struct {
	edge       flow.Edge
	x, y       *flow.Step // y is the constant, if there is one
	difference int64

	// others says where the other values of x - y on this edge lie:
	// -1 for below, 1 for above, and 0 if there are none.
	others int64
	// length, if not nil, stands for y, which is a call such as p.Len().
	length *flow.Expr
}

// appendBoundaries appends those of both ways out of a branch.
func (sc *scan) appendBoundaries(all []boundary, branch *flow.Step) []boundary {
	test := branch.Args[0]
	op, compares := test.SSA.(*ssa.BinOp)
	if !compares || branch.Implicit || test.Block != branch.Block || !comparesNumbers(op) {
		return all
	}
	x, y, sign := test.Args[0], test.Args[1], int64(1)
	if x.Kind == flow.Const || sc.lengthCall(unconverted(x)) != nil && y.Kind != flow.Const {
		x, y, sign = y, x, -1
	}
	add := func(succ int, difference, others int64) {
		all = append(all, boundary{flow.Edge{From: branch.Block, Succ: succ}, x, y, sign * difference, sign * others, sc.lengthCall(unconverted(y))})
	}
	const ifTrue, ifFalse = 0, 1
	holds, fails := ifTrue, ifFalse
	if op.Op == token.GEQ || op.Op == token.GTR || op.Op == token.NEQ { // the negations of <, <= and ==
		holds, fails = fails, holds
	}
	switch op.Op {
	case token.LSS, token.GEQ:
		add(holds, -1, -1)
		add(fails, 0, 1)
	case token.LEQ, token.GTR:
		add(holds, 0, -1)
		add(fails, 1, 1)
	default:
		add(holds, 0, 0)
		// What is not equal to a number need not be near it. But a length that is
		// not zero may be one, and len(s) != 2 is a test for too few.
		if y.Kind == flow.Const && isLength(x) {
			if fixedValue(y) == 0 {
				add(fails, sign, sign)
			} else if op.Op == token.NEQ {
				add(fails, -sign, -sign)
			}
		}
	}
	return all
}

// comparesNumbers reports whether op compares integers, or asks whether a string is empty.
func comparesNumbers(op *ssa.BinOp) bool {
	basic, ok := op.X.Type().Underlying().(*types.Basic)
	if !ok || basic.Info()&types.IsString == 0 {
		return ok && basic.Info()&types.IsInteger != 0
	}
	text, ok := op.Y.(*ssa.Const)
	return ok && (text.Value == nil || constant.StringVal(text.Value) == "") && (op.Op == token.EQL || op.Op == token.NEQ)
}

func (b boundary) test() *flow.Step { return b.edge.Branch().Args[0] }

// isConstant reports whether b gives x one value, rather than relating it to y.
func (b boundary) isConstant() bool { return b.y.Kind == flow.Const }

// variables returns those that the operands of b depend on.
func (b boundary) variables() (vars []*flow.Var) {
	for _, s := range [...]*flow.Step{b.x, b.y} {
		if s.Expr != nil {
			vars = append(vars, s.Expr.Vars...)
		}
	}
	return vars
}

type trail = values.Trail[intervals.Value]

// ordinary holds the numbers that no sum with a small constant makes wrap around.
var ordinary = intervals.AtLeast(-1 << 30).Meet(intervals.AtMost(1 << 30))

// suppose narrows a path to the executions in which x and y are at b.
func (b boundary) suppose(t *trail) {
	x, y, difference := operand{step: b.x}, operand{step: b.y}, intervals.Exactly(b.difference)
	if b.isConstant() {
		y = operand{fixed: fixedValue(b.y)}
	} else if b.length != nil {
		y = operand{fixed: supposedLength}
	} else {
		t.Narrow(values.Innermost(b.x), ordinary)
		t.Narrow(values.Innermost(b.y), ordinary)
		t.NarrowDifference(b.x, b.y, difference)
		t.Narrow(b.y, x.value(t).Minus(difference))
	}
	t.Narrow(b.x, y.value(t).Minus(intervals.Exactly(-b.difference)))
}

// leavesLoop reports whether the edge of b ends a loop, which may be a search that always succeeds.
func (b boundary) leavesLoop() bool {
	loop := b.edge.From.Loop
	return loop != nil && !loop.Contains(b.edge.To()) && (b.edge.From == loop.Header || len(b.edge.To().Succs) > 0)
}

func (b boundary) entersLoop() bool {
	return b.edge.From.IsLoopHeader()
}

// countsElements reports whether b compares a length with a constant.
func (b boundary) countsElements() bool { return b.isConstant() && isLength(b.x) }

// asksIfEmpty reports whether b only tells that a length is not zero, as len(s) > 0 does.
func (b boundary) asksIfEmpty() bool { return b.countsElements() && fixedValue(b.y) == 0 }

// isLength reports whether s is a length, or a variable that is declared as one.
func isLength(s *flow.Step) bool {
	s = values.Innermost(s)
	if write := check.SoleWrite(s); write != nil && !values.HasLength(s.Type()) {
		s = values.Innermost(write.Args[0])
	}
	return s.Type() != nil && values.HasLength(s.Type())
}
