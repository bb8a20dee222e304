package constcond

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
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
}

func newJudge(fn *check.Func, conditions []condition) *judge {
	j := &judge{fn: fn, stuck: check.StuckConditions(fn.Func.Func), tested: make(map[*flow.Step]bool)}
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
	return c.outcome && c.step.Block.Loop != nil && slices.ContainsFunc(j.stuck, func(loop check.LoopCondition) bool {
		return slices.Contains(loop.Branches, c.step)
	})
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

func (j *judge) belongsToAnotherCheck(c condition) bool {
	for why, hops := &c.why, maxHops; why != nil && hops >= 0; why, hops = why.earlier(j.fn), hops-1 {
		if slices.ContainsFunc(why.reads, j.isShadowed) {
			return true // uninit says which := took the value
		}
		if why.neverAssigned() && j.fn.Constants().Value(why.reads[0]).IsZero() && isFilled(j.fn, why.reads[0].Var) {
			return true // uninit says that the map is never made
		}
	}
	if len(c.why.dereferences) > 0 && slices.ContainsFunc(j.fn.ClaimsOf(check.Of(nilderef.Analyzer)), func(use *claim.Claim) bool {
		return slices.Contains(c.why.dereferences, use.Step.User)
	}) {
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

// isSlip tells a mistake from a test that is there for the reader.
func (c condition) isSlip(fn *check.Func) bool {
	switch {
	case fn.InTest() && (len(c.why.causes) != 1 || len(c.why.reads) != 1 || !c.isBranch()):
		return false // a test may check the same thing in two ways
	case fn.InTest() && c.failsTest(), fn.InExample() && c.why.neverAssigned():
		return false
	case c.comparesWithItself() || c.repeatsOperand(fn) || c.why.call != nil:
		return true
	case len(c.why.dereferences) > 0:
		return c.hidesNilCase(fn)
	case slices.ContainsFunc(c.why.writes, func(s *flow.Step) bool { return s.Var == nil || s.Aliased }):
		return false // what was just stored in memory is read back in case another goroutine changes it
	case !c.isBranch():
		return c.wrapsPointer() != nil || len(c.why.tests) > 0 && c.testsError() && c.followsFallibleCall(fn) ||
			c.why.neverAssigned() && !c.comparesSettings(fn) && fn.Constants().Value(c.why.reads[0]).IsZero() && !c.isSwitchedByHand(fn)
	case c.outcome && check.IsCase(c.step) && len(c.why.writes) == 0:
		return false // the last case spells out what is left
	case len(c.why.tests) > 0:
		return !c.spellsOutTheRest() && (c.testsError() || c.cutsCodeOff(fn))
	case c.comparesSettings(fn):
		// Unless it is a count that its loop was meant to run down.
		loop := c.step.Block.Loop
		return c.why.neverAssigned() && loop != nil && !loop.Contains(c.why.writes[0].Block) && !loop.Contains(c.untaken()) && c.cutsCodeOff(fn)
	case c.restsOnChosenValue(fn):
		return false
	case c.why.neverAssigned() && fn.Constants().Value(c.why.reads[0]).IsConstant():
		return !c.isSwitchedByHand(fn) && !c.isAssertion()
	case fn.InTest():
		return false // a test may assert what is plain to see
	}
	return c.wrapsPointer() != nil || c.isResetEachPass() || c.cutsCodeOff(fn) && !c.isFirstOfSeries()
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

// isFilled reports whether the function assigns to an element of the map or slice v.
func isFilled(fn *check.Func, v *flow.Var) bool {
	return slices.ContainsFunc(v.Root.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Read && s.Var == v && fn.Constants().Runs(s) && s.Cursor.Valid() && s.Cursor.ParentEdgeKind() == edge.IndexExpr_X &&
			slices.Contains([]edge.Kind{edge.AssignStmt_Lhs, edge.IncDecStmt_X}, s.Cursor.Parent().ParentEdgeKind())
	})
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

// spellsOutTheRest reports whether c says only that the tests before it have failed, as the b
// of "if a {...} else if b {...}" may. So may the last of a series of ifs that leave.
func (c condition) spellsOutTheRest() bool {
	_, negated := check.WithNegations(c.step.Cursor)
	return c.outcome != negated && slices.ContainsFunc(c.why.tests, func(test *flow.Step) bool {
		return check.SameChain(test, c.step) || follows(c.step, test)
	})
}

// follows reports whether only if statements lie between those of two branches, and none that declares anything.
func follows(branch, earlier *flow.Step) bool {
	statement, ok := check.Statement(branch)
	for ok {
		if choice, isIf := statement.Node().(*ast.IfStmt); !isIf || choice.Init != nil || statement.ParentEdgeKind() == edge.IfStmt_Else {
			return false
		}
		if statement, ok = statement.PrevSibling(); ok && statement.Contains(earlier.Cursor) {
			return true
		}
	}
	return false
}

// testsError reports whether c is a whole condition, on an error.
func (c condition) testsError() bool {
	return len(c.why.reads) == 1 && check.IsError(c.why.reads[0].Var.Type) && check.WholeCondition(c.step.Cursor) == c.step.Cursor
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
		return results.Len() > 0 && check.IsError(results.At(results.Len()-1).Type())
	})
}

// cutsCodeOff reports whether the way that c never goes is the only way to some
// code, other than the panic of an assertion.
func (c condition) cutsCodeOff(fn *check.Func) bool {
	untaken := c.untaken()
	if fn.Constants().Reachable(untaken) || len(untaken.Steps) == 0 || c.isAssertion() {
		return false
	}
	last := untaken.Steps[len(untaken.Steps)-1]
	isClosingBrace := last.Kind == flow.Return && last.Implicit && !slices.ContainsFunc(untaken.Steps, func(s *flow.Step) bool { return !s.Implicit && s.Cursor.Valid() && s.Pos() > c.step.Pos() })
	return !isClosingBrace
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
	last := taken.Steps[max(len(taken.Steps)-1, 0):]
	return len(taken.Preds) == 1 && (taken.AssumedExit() || len(taken.Succs) == 0 && len(last) > 0 && last[0].Kind == flow.Call)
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

// restsOnChosenValue reports whether c tests a number or a text that its author
// has just picked, as in mode := "fast". What waits for a value starts at zero
// or -1, or has a loop that should change it.
func (c condition) restsOnChosenValue(fn *check.Func) bool {
	write := c.why.soleWrite()
	if write == nil || write.Kind != flow.Write {
		return false
	}
	literal, ok := write.Assigned().(*ast.BasicLit)
	return ok && !check.IsZero(fn.Info, literal) && (!write.Initializes || c.why.neverAssigned() && !hasLoopBetween(fn, write, c.step)) && !c.isResetEachPass()
}

func hasLoopBetween(fn *check.Func, from, to *flow.Step) bool {
	return slices.ContainsFunc(fn.Loops, func(loop *flow.Loop) bool {
		return from.Block.Index < loop.Header.Index && loop.Header.Index <= to.Block.Index
	})
}

// isSwitchedByHand reports whether a variable that nothing assigns is there for its author to edit.
func (c condition) isSwitchedByHand(fn *check.Func) bool {
	read := c.why.reads[0]
	if names.Switch.Matches(read.Var.Name) {
		return true
	}
	// A lost assignment needs a place to be lost from.
	declaration := c.why.writes[0]
	if declaration.Initializes && declaration.Index+1 == read.Index && c.why.earlier(fn) == nil {
		return true
	}
	if !fn.InTest() {
		// What starts as true is an option, unless a loop could have found otherwise.
		startsTrue, _ := fn.Constants().Value(read).Bool()
		return startsTrue && !hasLoopBetween(fn, declaration, read)
	}
	// Tests are full of knobs, and of assertions about zero values.
	return read.Var != read.Var.Root || read.Var.Role == flow.Captured || !hasLoopBetween(fn, declaration, read)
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
