package constcond

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// defeatsEarlierOperand reports whether && and || look swapped: c is false
// whenever the operand before an && is true, or true whenever that before an || is false.
func (c condition) defeatsEarlierOperand() bool {
	_, negated := check.WithNegations(c.step.Cursor)
	return isComparison(c.test()) && slices.ContainsFunc(c.why.tests, func(test *flow.Step) bool {
		joint, ok := jointOf(test, c.step)
		if !ok || !isComparison(test.Args[0]) || test.Args[0].Expr == c.test().Expr || (joint.Op == token.LOR) != (c.outcome != negated) {
			return false
		}
		// In c < 10 || c >= 10 && ok, the second only says that the first was false.
		return joint.Op == token.LAND || ast.Unparen(joint.Y) == c.step.Syntax() || operatorOf(test.Args[0]) == token.NEQ && operatorOf(c.test()) == token.NEQ
	})
}

func operatorOf(comparison *flow.Step) token.Token { return comparison.SSA.(*ssa.BinOp).Op }

// jointOf returns the && or || that has first on its left and second on its right.
func jointOf(first, second *flow.Step) (*ast.BinaryExpr, bool) {
	whole := check.WholeCondition(second.Cursor)
	for at := second.Cursor; at != whole; {
		if at = at.Parent(); at.Contains(first.Cursor) {
			joint, ok := at.Node().(*ast.BinaryExpr)
			return joint, ok && first.Pos() < second.Pos()
		}
	}
	return nil, false
}

// isExcludedCase reports whether earlier cases of a switch or an else-if chain leave nothing for c.
func (c condition) isExcludedCase(fn *check.Func) bool {
	if _, negated := check.WithNegations(c.step.Cursor); !c.isBranch() || c.outcome != negated || c.onlyPanics() {
		return false
	}
	return !fn.Intervals().In(c.untaken()).Reached && slices.ContainsFunc(c.why.tests, func(test *flow.Step) bool { return check.SameChain(test, c.step) })
}

// onlyPanics reports whether c guards a panic or an exit, in case the impossible happens.
func (c condition) onlyPanics() bool {
	untaken := c.untaken()
	if len(untaken.Steps) == 0 || len(untaken.Succs) > 0 {
		return false
	}
	return untaken.Steps[len(untaken.Steps)-1].Kind != flow.Return
}

// followsConstant reports whether c names a constant that may be edited, as level < minLevel does.
func (c condition) followsConstant(fn *check.Func) bool {
	for n := range ast.Preorder(c.step.Syntax()) {
		if id, ok := n.(*ast.Ident); ok {
			if constant, ok := fn.Info.Uses[id].(*types.Const); ok && constant.Pkg() != nil && constant.Pkg().Path() != "math" {
				return true
			}
		}
	}
	return false
}

// spellsOutRange reports whether c is one end of a range, as in 0 <= c && c < 10,
// or the last of a series of cases or limits, which takes all that is left.
func (c condition) spellsOutRange(fn *check.Func) bool {
	return slices.ContainsFunc(fn.Steps, func(other *flow.Step) bool {
		if other == c.test() || !isComparison(other) || !other.Cursor.Valid() || !sharesPath(fn, other, c.test()) {
			return false
		}
		if c.outcome && c.isBranch() && other.User != nil && other.User.Kind == flow.Branch &&
			(check.SameChain(other.User, c.step) || operatorOf(other) == token.LEQ && operatorOf(c.test()) == token.LEQ) {
			return true
		}
		return check.WholeCondition(other.Cursor) == check.WholeCondition(c.step.Cursor)
	})
}

// sharesPath is like sharesOperand, but sees through conversions, and needs no pure operands.
func sharesPath(fn *check.Func, a, b *flow.Step) bool {
	return slices.ContainsFunc(a.Args, func(x *flow.Step) bool {
		path := fn.PathOf(values.Innermost(x))
		return x.Block != nil && slices.ContainsFunc(b.Args, func(y *flow.Step) bool { return fn.PathOf(values.Innermost(y)) == path })
	})
}
