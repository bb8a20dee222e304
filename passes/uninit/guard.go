package uninit

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// guards recognizes the outcomes of a branch that may well be impossible,
// although constant propagation cannot prove it.
type guards struct {
	fn *check.Func
	// tests holds, for each variable, the branches whose condition reads it.
	tests map[*flow.Var][]*flow.Step
}

func newGuards(fn *check.Func) *guards { return &guards{fn: fn} }

// excuse reports whether there is reason to think that e is never taken.
func (g *guards) excuse(e flow.Edge) bool {
	branch, outcome := e.Branch(), e.Outcome()
	switch {
	case !g.fn.Likely().Feasible([]flow.Edge{e}):
		return true
	case fallsOutOfSwitch(branch, outcome) && g.isExhaustive(branch):
		return true
	case !outcome && (g.isChosenByCallers(branch) || endsChainOfAssertions(branch)):
		return true
	case !outcome && (skipsLoop(branch) || searchesKnownData(g.fn, branch) || slices.ContainsFunc(check.Reads(branch), g.isOwnEntry)):
		return true
	}
	return !branch.Implicit && slices.ContainsFunc(check.Reads(branch), func(read *flow.Step) bool { return g.testedBefore(read, branch) })
}

// skipsLoop reports whether branch is the extra test that go/ssa puts before a
// loop over an integer. Like any other loop, it is taken to have a pass.
func skipsLoop(branch *flow.Step) bool {
	loop := branch.Block.Succs[0].Loop
	return loop != nil && loop.Cursor == branch.Cursor && !loop.Contains(branch.Block)
}

// isOwnEntry reports whether read is of the value or the ok of a lookup of what the function has stored.
func (g *guards) isOwnEntry(read *flow.Step) bool {
	write := check.SoleWrite(read)
	if write == nil {
		return false
	}
	lookup := check.TupleOf(write.Args[0])
	return lookup != nil && check.FindsOwnEntry(g.fn, lookup)
}

// isAsserted reports whether a read is for a call that may well refuse a zero value.
func isAsserted(read *flow.Step) bool {
	user := read.User
	for user != nil && user.Kind == flow.Compute {
		user = user.User
	}
	if user == nil || user.Kind != flow.Call {
		return false
	}
	call, ok := user.Syntax().(*ast.CallExpr)
	return ok && names.Assertion.Matches(types.ExprString(call.Fun))
}

// searchesKnownData reports whether branch ends a loop whose author may know what
// it will find: the function has looked at the data before, or the data is a
// field or a table, and the loop reads no parameter.
func searchesKnownData(fn *check.Func, branch *flow.Step) bool {
	statement, ok := check.Statement(branch)
	if !ok {
		return false
	}
	var data ast.Expr
	switch loop := statement.Node().(type) {
	case *ast.RangeStmt:
		data = loop.X
	case *ast.ForStmt:
		data = loop.Cond
	default:
		return false
	}
	_, fromOutside := data.(*ast.Ident)
	for _, v := range fn.Vars {
		earlier := make(map[any]bool)
		for _, s := range v.Steps {
			switch {
			case s.Kind != flow.Read || s.Pos() >= statement.Node().End():
			case s.Pos() < statement.Node().Pos():
				earlier[subjectOf(s)] = true
			case data.Pos() > s.Pos() || s.End() > data.End():
				fromOutside = fromOutside || v.Role == flow.Parameter
			case earlier[subjectOf(s)]:
				return true
			}
		}
	}
	return !fromOutside
}

// testedBefore reports whether an earlier branch looked at the same value, and
// so may have ruled this outcome out in a way that constants cannot express.
func (g *guards) testedBefore(read, branch *flow.Step) bool {
	if g.tests == nil {
		g.tests = make(map[*flow.Var][]*flow.Step)
		for _, b := range g.fn.Blocks {
			if test := b.Branch(); test != nil && !comparesWithConstant(test) {
				for _, read := range check.Reads(test) {
					g.tests[read.Var] = append(g.tests[read.Var], test)
				}
			}
		}
	}
	subject := subjectOf(read)
	for _, test := range g.tests[read.Var] {
		if test.Index >= branch.Index {
			break
		}
		if slices.ContainsFunc(check.Reads(test), func(earlier *flow.Step) bool { return subjectOf(earlier) == subject }) &&
			!isAssignedBetween(read.Var, test, branch) {
			return true
		}
	}
	return false
}

// subjectOf returns what a read is for: the variable, or the field reached through it.
func subjectOf(read *flow.Step) any {
	var subject any = read.Var
	for user := read.User; user != nil && user.Expr != nil && user.Expr.Operations == 0; user = user.User {
		if _, selects := user.SSA.(*ssa.FieldAddr); selects {
			subject = user.Expr
		}
	}
	return subject
}

// isAssignedBetween reports whether v gets a new value in the block of the later test.
func isAssignedBetween(v *flow.Var, earlier, later *flow.Step) bool {
	return earlier.Block != later.Block && slices.ContainsFunc(later.Block.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Write && s.Var == v
	})
}

func comparesWithConstant(branch *flow.Step) bool {
	cond := branch.Args[0]
	op, ok := cond.SSA.(*ssa.BinOp)
	return ok && (op.Op == token.EQL || op.Op == token.NEQ) && cond.Args[0].Kind == flow.Read && cond.Args[1].Kind == flow.Const
}
