package uninit

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// guards recognizes the outcomes of a branch that may well be impossible,
// although constant propagation cannot prove it.
type guards struct {
	fn *check.Func
	// tests holds, for each variable, the branches whose condition reads it.
	tests map[*flow.Var][]*flow.Step
}

func newGuards(fn *check.Func) *guards { return &guards{fn: fn} }

// A gap is an edge that leaves a variable unassigned, and leads to a harmful read of it.
type gap struct {
	*guards
	flow.Edge
}

// gapRules holds the reasons to think that such an edge is never taken.
var gapRules = check.Rules[gap]{
	{Name: "exhaustive-switch", Level: check.Silent, Applies: check.Any(gap.leavesExhaustiveSwitch, gap.missesCallersChoices),
		Doc: "a switch has no default, and seems to list all that can occur: the constants of a type, the types of an interface, or what " +
			"the function's callers pass",
		Example: "switch color { case Red: p = a; case Green: p = b }; p.Draw()"},
	{Name: "known-data", Level: check.Silent, Applies: gap.missesInKnownData,
		Doc:     "a search or a lookup would have to miss in data that the function has stored or looked at, or in a fixed table",
		Example: "m[k] = v; if e, ok := m[k]; ok { p = e }; p.Run()"},
	{Name: "tested-before", Level: check.Silent, Applies: gap.isTestedBefore,
		Doc:     "an earlier range test or call has looked at the operands of the branch",
		Example: "if n < 0 { p = a } else if n == 0 || n > 0 { p = b }; p.Run()"},
}

// canBeTaken reports whether the known values allow e. Like any other loop, one over an integer is taken to have a pass.
func (g *guards) canBeTaken(e flow.Edge) bool {
	return g.fn.Likely().Feasible([]flow.Edge{e}) && (e.Outcome() || !isEmptyRangeTest(e.Branch()))
}

func (g gap) leavesExhaustiveSwitch() bool {
	return fallsOutOfSwitch(g.Branch(), g.Outcome()) && g.isExhaustive(g.Branch()) || !g.Outcome() && endsChainOfAssertions(g.Branch())
}

func (g gap) isTestedBefore() bool {
	branch := g.Branch()
	return !branch.Implicit && slices.ContainsFunc(check.Reads(branch), func(read *flow.Step) bool { return g.testedBefore(read, branch) })
}

// isEmptyRangeTest reports whether branch is the extra test that go/ssa puts before a loop over an integer.
func isEmptyRangeTest(branch *flow.Step) bool {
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

// assertedReads returns the reads that are for a call which may well refuse a zero value.
func assertedReads(fn *check.Func) map[*flow.Step]bool {
	asserted := make(map[*flow.Step]bool)
	for _, s := range fn.Steps {
		for _, arg := range fn.Judged(s) {
			for _, read := range check.Reads(arg) {
				asserted[read] = true
			}
		}
	}
	return asserted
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

func (g gap) missesCallersChoices() bool { return !g.Outcome() && g.isChosenByCallers(g.Branch()) }

func (g gap) missesInKnownData() bool {
	return !g.Outcome() && (searchesKnownData(g.fn, g.Branch()) || slices.ContainsFunc(check.Reads(g.Branch()), g.isOwnEntry))
}
