package bounds

import (
	"cmp"
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// isForeseen reports whether the author has written code for the values that fail: a
// branch, or the rest of the condition. A test that they merely skip is mostly needless.
func (f finding) isForeseen() bool {
	test := f.at.edge.Branch()
	if check.WholeCondition(test.Cursor).Contains(f.access.Cursor) {
		return true
	}
	statement, ok := check.Statement(test)
	if !ok {
		return false
	}
	choice, isIf := statement.Node().(*ast.IfStmt)
	_, negated := check.WithNegations(test.Cursor)
	return statement.Contains(f.access.Cursor) || isIf && (choice.Else != nil || f.at.edge.Outcome() != negated)
}

// isOffByOne reports whether the test compares the very operands of the access,
// and lets one value too many through, as i <= len(s) does for s[i].
func (f finding) isOffByOne() bool {
	isTested := func(o operand) bool {
		return o.step != nil && unconverted(o.step).Expr != nil &&
			(unconverted(o.step).Expr == unconverted(f.at.x).Expr || unconverted(o.step).Expr == unconverted(f.at.y).Expr)
	}
	return f.direction < 0 && f.excess == 1 && !f.at.isConstant() && isTested(f.x)
}

func unconverted(s *flow.Step) *flow.Step {
	if _, converts := s.SSA.(*ssa.Convert); converts {
		return unconverted(s.Args[0])
	}
	return s
}

// splitOf returns the call that gives a variable or a field its only value, if that comes of Split or its kin.
func (c *checker) splitOf(read *flow.Step) *flow.Step {
	write := cmp.Or(check.SoleWrite(read), c.onlyStore(read))
	if write == nil || !c.splits(write.Args[len(write.Args)-1], 0) {
		return nil
	}
	return write.Args[len(write.Args)-1]
}

// splits reports whether s calls Split or its kin, or a function of the package that only returns what they do.
func (c *checker) splits(s *flow.Step, depth int) bool {
	const maxDepth = 2
	if s.Kind != flow.Call || s.Callee() == nil || intervals.Splits(s) {
		return intervals.Splits(s)
	}
	callee := c.Declared(s.Callee())
	return callee != nil && depth < maxDepth && s.Callee().Signature().Results().Len() == 1 && !slices.ContainsFunc(callee.Steps, func(ret *flow.Step) bool {
		return ret.Kind == flow.Return && !c.splits(valueOf(callee.Given(ret)[0]), depth+1)
	})
}

// valueOf sees through a variable that has one assignment. It changes nothing, so it suits another function's steps.
func valueOf(s *flow.Step) *flow.Step {
	if _, isCell := s.Cell(); isCell {
		writes := slices.DeleteFunc(slices.Clone(s.Var.Root.Steps), func(other *flow.Step) bool { return !other.Defines() || other.Kind == flow.Declare })
		if len(writes) == 1 && writes[0].Kind == flow.Write {
			return writes[0].Args[0]
		}
	}
	return s
}

// isMatchOfPattern reports whether s may be the list of a regular expression's groups, or one of several such.
func isMatchOfPattern(s *flow.Step) bool {
	if _, isCell := s.Cell(); isCell {
		return slices.ContainsFunc(s.Var.Definitions(), func(write *flow.Step) bool {
			return write.Kind == flow.Write && write.Index < s.Index && isMatchOfPattern(write.Args[0])
		})
	}
	switch s.SSA.(type) {
	case *ssa.UnOp, *ssa.IndexAddr, *ssa.Extract:
		return len(s.Args) > 0 && isMatchOfPattern(s.Args[0])
	}
	return models.Is(s.Callee(), models.GivesGroups)
}

// isMeantToPanic reports whether the access is there for its panic, or in a test that expects one.
func (c *checker) isMeantToPanic(f finding) bool {
	if at := f.access.Cursor; at.ParentEdgeKind() == edge.AssignStmt_Rhs && check.IsBlank(at.Parent().Node().(*ast.AssignStmt).Lhs[0]) {
		return true
	}
	if index, ok := f.access.Syntax().(*ast.IndexExpr); ok && f.always {
		if _, isLiteral := index.X.(*ast.CompositeLit); isLiteral {
			return true
		}
	}
	return names.Crash.Matches(c.SSA.Name()) || c.InTest() && f.at == nil && (c.Recovers || c.SSA.Parent() != nil)
}

// mayEndOnTheWay reports whether the branch that finds the fault calls something
// that could be meant to stop there. A call that writes to a log is not.
func (f finding) mayEndOnTheWay() bool {
	branch := f.at.edge.To()
	return len(branch.Preds) == 1 && slices.ContainsFunc(branch.Steps, func(s *flow.Step) bool {
		if f.c.Stop(s) == buildflow.Returns || s.User != nil || branch == f.access.Block && s.Index > f.access.Index {
			return false
		}
		return !logs(s)
	})
}

// onlyLogs reports whether the edge of b leads to an if statement's body that writes to a log and does no more.
func (b boundary) onlyLogs() bool {
	branch := b.edge.To()
	return len(branch.Preds) == 1 && len(branch.Succs) == 1 && branch.Succs[0] == b.edge.From.Succs[1-b.edge.Succ] &&
		slices.ContainsFunc(branch.Steps, logs) && !slices.ContainsFunc(branch.Steps, func(s *flow.Step) bool { return s.Kind == flow.Write })
}

func logs(s *flow.Step) bool { return s.Callee() != nil && names.Log.Matches(s.Callee().Name()) }

// comesWithError reports whether a list is one of a call's several results. It is then empty mostly after a failure.
func comesWithError(list *flow.Step) bool {
	_, isCell := list.Cell()
	return isCell && slices.ContainsFunc(list.Var.Definitions(), func(write *flow.Step) bool {
		return write.Kind == flow.Write && check.TupleOf(write.Args[0]) != nil
	})
}

// guardsItsTwin reports whether the other way out of the test leads straight to the
// same access, which the function does not make before the test.
func (f finding) guardsItsTwin() bool {
	guarded := f.at.edge.From.Succs[1-f.at.edge.Succ]
	return f.access.Expr != nil && len(guarded.Preds) == 1 && f.access.Expr.Steps[0].Index > f.at.test().Index &&
		slices.ContainsFunc(f.access.Expr.Steps, func(s *flow.Step) bool { return s.Block == guarded })
}
