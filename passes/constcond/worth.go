package constcond

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/shadow"
)

// A condition is a branch that always goes one way.
type condition struct {
	branch  *flow.Step
	outcome bool
	why     reason
}

// isWorthFixing picks the conditions that the default level reports: those that
// point to a lost assignment, and those that cut code off.
func (c condition) isWorthFixing(fn *check.Func, shadowed func() []shadow.Read) bool {
	switch {
	case slices.ContainsFunc(c.why.reads, func(read *flow.Step) bool { return isShadowed(read.Var, shadowed) }):
		return false // uninit says which := took the value
	case c.why.neverAssigned() && fn.Constants().Value(c.why.reads[0]).IsZero() && isFilled(fn, c.why.reads[0].Var):
		return false // uninit says that the map is never made
	case fn.InTest() && len(c.why.reads) != 1:
		return false // a test may check the same thing in two ways
	case len(c.why.tests) > 0:
		return c.repeatsOperand() || !c.spellsOutTheRest() && (c.testsError() || c.cutsCodeOff(fn))
	case c.comparesSettings(fn):
		// Unless it is a count that its loop was meant to run down.
		loop := c.branch.Block.Loop
		return c.why.neverAssigned() && loop != nil && !loop.Contains(c.why.writes[0].Block) && !loop.Contains(c.untaken()) && c.cutsCodeOff(fn)
	case c.why.neverAssigned() && fn.Constants().Value(c.why.reads[0]).IsConstant():
		return !c.isSwitchedByHand(fn) && !c.isAssertion()
	case fn.InTest():
		return false // a test may assert what is plain to see
	}
	return c.isResetEachPass() || c.cutsCodeOff(fn) && !c.isFirstOfSeries()
}

func isShadowed(v *flow.Var, shadowed func() []shadow.Read) bool {
	return check.IsBare(v.Root) && slices.ContainsFunc(shadowed(), func(r shadow.Read) bool { return r.Step.Var.Root == v.Root })
}

// isFilled reports whether the function assigns to an element of the map or slice v.
func isFilled(fn *check.Func, v *flow.Var) bool {
	return slices.ContainsFunc(v.Root.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Read && s.Var == v && fn.Constants().Runs(s) && s.Cursor.Valid() && s.Cursor.ParentEdgeKind() == edge.IndexExpr_X &&
			slices.Contains([]edge.Kind{edge.AssignStmt_Lhs, edge.IncDecStmt_X}, s.Cursor.Parent().ParentEdgeKind())
	})
}

// repeatsOperand reports whether c occurs twice in one condition, where the
// second was probably meant to differ.
func (c condition) repeatsOperand() bool {
	return slices.ContainsFunc(c.why.tests, func(test *flow.Step) bool {
		return test.Args[0].Expr == c.branch.Args[0].Expr && isFlatChain(test, c.branch)
	})
}

// isFlatChain reports whether one kind of operator joins two operands. In
// a && b || a && c, each alternative is meant to stand alone.
func isFlatChain(a, b *flow.Step) bool {
	first, ok := a.Cursor.Parent().Node().(*ast.BinaryExpr)
	second, alsoOK := b.Cursor.Parent().Node().(*ast.BinaryExpr)
	return ok && alsoOK && first.Op == second.Op && b.Cursor.Parent().Contains(a.Cursor)
}

// spellsOutTheRest reports whether c is the b of "if a {...} else if b {...}",
// and says only that a was false.
func (c condition) spellsOutTheRest() bool {
	_, negated := withNegations(c.branch.Cursor)
	return c.outcome != negated && slices.ContainsFunc(c.why.tests, func(test *flow.Step) bool { return check.SameChain(test, c.branch) })
}

// testsError reports whether c is a whole condition, on an error.
func (c condition) testsError() bool {
	return len(c.why.reads) == 1 && check.IsError(c.why.reads[0].Var.Type) && check.WholeCondition(c.branch.Cursor) == c.branch.Cursor
}

// cutsCodeOff reports whether the way that c never goes is the only way to some
// code, other than the panic of an assertion.
func (c condition) cutsCodeOff(fn *check.Func) bool {
	untaken := c.untaken()
	if fn.Constants().Reachable(untaken) || len(untaken.Steps) == 0 || c.isAssertion() {
		return false
	}
	isClosingBrace := untaken.Steps[0].Kind == flow.Return && untaken.Steps[0].Implicit
	return !isClosingBrace
}

func (c condition) untaken() *flow.Block {
	if c.outcome {
		return c.branch.Block.Succs[1]
	}
	return c.branch.Block.Succs[0]
}

// isAssertion reports whether all that c guards is a panic.
func (c condition) isAssertion() bool {
	untaken := c.untaken()
	if len(untaken.Succs) > 0 && !untaken.AssumedExit() {
		return false
	}
	last := untaken.Steps[len(untaken.Steps)-1]
	if last.Kind == flow.Call {
		return len(c.why.reads) == 0 // a second test of ok before log.Fatal is a slip all the same
	}
	_, panics := last.SSA.(*ssa.Panic)
	return panics && !(c.why.neverAssigned() && c.branch.Args[0].Kind == flow.Read)
}

// comparesSettings reports whether c picks between named constants, and so
// follows them when they are edited: limit := A; if B > limit { limit = B }.
func (c condition) comparesSettings(fn *check.Func) bool {
	namesConstant := func(n ast.Node) bool {
		for n := range ast.Preorder(n) {
			if id, ok := n.(*ast.Ident); ok {
				if constant, ok := fn.Info.Uses[id].(*types.Const); ok && constant.Pkg() != nil {
					_, isEnumeration := constant.Type().(*types.Named)
					return !isEnumeration || constant.Pkg().Path() == "time"
				}
			}
		}
		return false
	}
	return slices.ContainsFunc(c.why.writes, func(write *flow.Step) bool {
		return write.Kind == flow.Write && write.Assigned() != nil && namesConstant(write.Assigned())
	})
}

// isSwitchedByHand reports whether a variable that nothing assigns is there for its author to edit.
func (c condition) isSwitchedByHand(fn *check.Func) bool {
	read := c.why.reads[0]
	if names.Switch.Matches(read.Var.Name) {
		return true
	}
	if len(c.why.writes) == 0 {
		return false
	}
	// A lost assignment needs a place to be lost from.
	declaration := c.why.writes[0]
	if declaration.Initializes && declaration.Index+1 == read.Index {
		return true
	}
	if !fn.InTest() {
		return false
	}
	// Tests are full of knobs, and of assertions about zero values.
	return read.Var != read.Var.Root || read.Var.Role == flow.Captured || !slices.ContainsFunc(fn.Loops, func(loop *flow.Loop) bool {
		return declaration.Block.Index < loop.Header.Index && loop.Header.Index <= read.Block.Index
	})
}

// isResetEachPass reports whether c rests on a variable that its loop sets anew
// before c, and changes in vain elsewhere.
func (c condition) isResetEachPass() bool {
	loop := c.branch.Block.Loop
	if loop == nil || len(c.why.reads) != 1 || len(c.why.writes) != 1 || !loop.Contains(c.why.writes[0].Block) || c.isFirstOfSeries() {
		return false
	}
	read := c.why.reads[0]
	return slices.ContainsFunc(read.Var.Root.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Write && s.Var == read.Var && s.Index > read.Index && loop.Contains(s.Block)
	})
}

// isFirstOfSeries reports whether c is the first of several alike, written out
// for symmetry while the variable still has its initial value.
func (c condition) isFirstOfSeries() bool {
	e := c.branch.Args[0].Expr
	return e != nil && slices.ContainsFunc(e.Steps, func(s *flow.Step) bool {
		return s.Index > c.branch.Index && s.User != nil && s.User.Kind == flow.Branch
	})
}
