package constcond

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// confirmsAssignments reports whether c only makes sure that one of several branches
// has set a variable, in case another is added.
func (c condition) confirmsAssignments(fn *check.Func) bool {
	return len(c.why.reads) == 1 && len(c.why.writes) > 1 && len(c.untaken().Succs) == 0 &&
		!typesx.IsError(c.why.reads[0].Var.Type) && fn.Constants().Value(c.why.reads[0]).IsNonZero()
}

// hidesNilCase reports whether a nil test after a dereference shows that its
// author expects nil: it has code for that case, or the dereference is just above it.
func (c condition) hidesNilCase(fn *check.Func) bool {
	const nearLines = 5
	if c.isBranch() && c.isAssertion() {
		return false
	}
	if c.isBranch() && !c.outcome && len(c.untaken().Preds) == 1 {
		return true
	}
	return !slices.ContainsFunc(c.why.dereferences, func(s *flow.Step) bool { return fn.Line(c.step.Pos())-fn.Line(s.Pos()) > nearLines })
}

// repeatsOperand reports whether c occurs twice in one condition, where the
// second was probably meant to differ.
func (c condition) repeatsOperand(fn *check.Func) bool {
	return slices.ContainsFunc(c.why.tests, func(test *flow.Step) bool {
		return test.Args[0].Expr == c.test().Expr && isFlatChain(test, c.step) && check.SameConstants(fn, test, c.step)
	})
}

// isFlatChain reports whether one kind of operator joins two operands. In
// a && b || a && c, each alternative is meant to stand alone.
func isFlatChain(a, b *flow.Step) bool {
	first, ok := a.Cursor.Parent().Node().(*ast.BinaryExpr)
	second, alsoOK := b.Cursor.Parent().Node().(*ast.BinaryExpr)
	return ok && alsoOK && first.Op == second.Op && b.Cursor.Parent().Contains(a.Cursor)
}

// namesEqualConstant reports whether c repeats an earlier statement's test only
// because two constants have one value, as the codes of two standards may.
func (c condition) namesEqualConstant(fn *check.Func) bool {
	return slices.ContainsFunc(c.why.tests, func(test *flow.Step) bool {
		return test.Args[0].Expr == c.test().Expr && !check.SameChain(test, c.step) && !check.SameConstants(fn, test, c.step)
	})
}

// spellsOutTheRest reports whether c says only that the tests before it have failed, as the b
// of "if a {...} else if b {...}" may. So may the last of a series of ifs that leave.
func (c condition) spellsOutTheRest() bool {
	_, negated := check.WithNegations(c.step.Cursor)
	return c.outcome != negated && slices.ContainsFunc(c.why.tests, func(test *flow.Step) bool {
		return check.SameChain(test, c.step) || follows(c.step, test)
	})
}

// follows reports whether only if and switch statements lie between those of two branches, and none that declares anything.
func follows(branch, earlier *flow.Step) bool {
	statement, ok := check.Statement(branch)
	for ok {
		if !isPlainChoice(statement.Node()) || statement.ParentEdgeKind() == edge.IfStmt_Else {
			return false
		}
		if statement, ok = statement.PrevSibling(); ok && statement.Contains(earlier.Cursor) {
			return true
		}
	}
	return false
}

func isPlainChoice(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.IfStmt:
		return n.Init == nil
	case *ast.SwitchStmt:
		return n.Init == nil && n.Tag == nil
	}
	return false
}

// testsError reports whether c is a whole condition, on an error.
func (c condition) testsError() bool {
	return len(c.why.reads) == 1 && typesx.IsError(c.why.reads[0].Var.Type) && check.WholeCondition(c.step.Cursor) == c.step.Cursor
}

// followsFallibleCall reports whether a call between an error's test and c has an error that could have been meant.
func (c condition) followsFallibleCall(fn *check.Func) bool {
	test := c.why.tests[0]
	return test.Index < c.step.Index && slices.ContainsFunc(fn.Steps[test.Index:c.step.Index], func(s *flow.Step) bool {
		call, ok := s.SSA.(*ssa.Call)
		if !ok || s.Kind != flow.Call || len(s.Block.Succs) == 0 && s.Block != c.step.Block {
			return false
		}
		results := call.Call.Signature().Results()
		return results.Len() > 0 && typesx.IsError(results.At(results.Len()-1).Type())
	})
}

// cutsCodeOff reports whether the way that c never goes is the only way to some
// code, other than the panic of an assertion.
func (c condition) cutsCodeOff(fn *check.Func) bool {
	untaken := c.untaken()
	if fn.Constants().Reachable(untaken) || len(untaken.Steps) == 0 || c.isAssertion() {
		return false
	}
	// The closing brace, with the deferred calls that it runs, is no code.
	last := untaken.Steps[len(untaken.Steps)-1]
	return last.Kind != flow.Return || !last.Implicit || slices.ContainsFunc(untaken.Steps, func(s *flow.Step) bool {
		return !s.Implicit && s.Cursor.Valid() && s.Pos() > c.step.Pos()
	})
}

// onlyFills reports whether c is the whole of "if x == nil { x = ... }".
func (c condition) onlyFills(fn *check.Func) bool {
	test, ok := c.test().Syntax().(*ast.BinaryExpr)
	if !ok || test.Op != token.EQL || !fn.Info.Types[test.Y].IsNil() || c.test().Cursor.ParentEdgeKind() != edge.IfStmt_Cond {
		return false
	}
	statement := c.test().Cursor.Parent().Node().(*ast.IfStmt)
	if statement.Else != nil || len(statement.Body.List) != 1 {
		return false
	}
	fill, ok := statement.Body.List[0].(*ast.AssignStmt)
	return ok && len(fill.Lhs) == 1 && check.Same(fn.Info, fill.Lhs[0], test.X)
}

func (c condition) untaken() *flow.Block {
	if c.outcome {
		return c.step.Block.Succs[1]
	}
	return c.step.Block.Succs[0]
}

// failsTest reports whether the way that c always goes ends a test. The test
// presumably passes, so it does something that the analysis cannot see, as through unsafe.
func (c condition) failsTest() bool {
	taken := c.step.Block.Succs[1-slices.Index(c.step.Block.Succs, c.untaken())]
	endsInCall := len(taken.Succs) == 0 && taken.Steps[len(taken.Steps)-1].Kind == flow.Call
	return len(taken.Preds) == 1 && (endsInCall || taken.AssumedExit())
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
	return panics && !(c.why.neverAssigned() && c.test().Kind == flow.Read)
}

// isResetEachPass reports whether c rests on a variable that its loop sets anew
// before c, and changes in vain elsewhere.
func (c condition) isResetEachPass() bool {
	loop := c.step.Block.Loop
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
	e := c.test().Expr
	return e != nil && slices.ContainsFunc(e.Steps, func(s *flow.Step) bool {
		return s.Index > c.step.Index && s.User != nil && s.User.Kind == flow.Branch
	})
}
