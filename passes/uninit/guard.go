package uninit

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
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

func (g *guards) excuse(branch *flow.Step, outcome bool) bool {
	if fallsOutOfSwitch(branch, outcome) && g.isExhaustive(branch) {
		return true
	}
	if !outcome && searchesKnownData(g.fn, branch) {
		return true
	}
	if branch.Implicit {
		return false
	}
	return slices.ContainsFunc(check.Reads(branch), func(read *flow.Step) bool {
		return isFlag(read.Var) || g.testedBefore(read, branch)
	})
}

var assertionName = regexp.MustCompile(`(?i)assert|require|must|check|ensure|expect|verify|validate|notnil`)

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
	return ok && assertionName.MatchString(types.ExprString(call.Fun))
}

// searchesKnownData reports whether branch ends a loop over something that the
// function has looked at before, and so may know what the loop will find.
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
	for _, v := range fn.Vars {
		earlier := make(map[any]bool)
		for _, s := range v.Steps {
			switch {
			case s.Kind != flow.Read:
			case s.Pos() < statement.Node().Pos():
				earlier[subjectOf(s)] = true
			case data.Pos() <= s.Pos() && s.End() <= data.End() && earlier[subjectOf(s)]:
				return true
			}
		}
	}
	return false
}

// isFlag reports whether v only ever gets constants, and so records what happened earlier.
func isFlag(v *flow.Var) bool {
	return !slices.ContainsFunc(v.Root.Steps, func(s *flow.Step) bool {
		return s.Defines() && s.Kind != flow.Declare && s.Var.Overlaps(v) && (s.Kind != flow.Write || s.Args[0].Kind != flow.Const)
	})
}

// testedBefore reports whether an earlier branch looked at the same value, and
// so may have ruled this outcome out. Comparisons with other constants in the
// same switch or chain of ifs rule nothing out.
func (g *guards) testedBefore(read, branch *flow.Step) bool {
	if g.tests == nil {
		g.tests = make(map[*flow.Var][]*flow.Step)
		for _, b := range g.fn.Blocks {
			if test := b.Branch(); test != nil {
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
		if check.SameChain(test, branch) && comparesWithConstant(test) && comparesWithConstant(branch) {
			continue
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
	return ok && op.Op == token.EQL && cond.Args[1].Kind == flow.Const
}

// isExhaustive reports whether a switch's cases may well cover every value that occurs.
func (g *guards) isExhaustive(branch *flow.Step) bool {
	statement, _ := check.Statement(branch)
	sw, ok := statement.Node().(*ast.SwitchStmt)
	if slices.ContainsFunc(clausesOf(statement.Node()), func(clause ast.Stmt) bool { return clause.(*ast.CaseClause).List == nil }) {
		return false // the default clause expects other values
	}
	if !ok {
		// An interface with methods has few implementations, and the author knows which get here.
		subject := switchedType(branch.Args[0])
		return subject.Underlying().(*types.Interface).NumMethods() > 0 && !check.IsError(subject)
	}
	if sw.Tag == nil {
		return false
	}
	if _, computed := ast.Unparen(sw.Tag).(*ast.BinaryExpr); computed {
		return true // as in n % 3
	}
	var covered []constant.Value
	for _, clause := range sw.Body.List {
		for _, e := range clause.(*ast.CaseClause).List {
			if value := g.fn.Info.Types[e].Value; value != nil {
				covered = append(covered, value)
			}
		}
	}
	named, ok := types.Unalias(g.fn.Info.TypeOf(sw.Tag)).(*types.Named)
	if !ok || named.Obj().Pkg() == nil || len(covered) == 0 {
		return false
	}
	scope := named.Obj().Parent()
	for _, name := range scope.Names() {
		member, ok := scope.Lookup(name).(*types.Const)
		if ok && types.Identical(member.Type(), named) &&
			!slices.ContainsFunc(covered, func(v constant.Value) bool { return constant.Compare(v, token.EQL, member.Val()) }) {
			return false
		}
	}
	return true
}

// switchedType returns the type of x in the test that a type switch on x makes for a case.
func switchedType(test *flow.Step) types.Type {
	if comparison, isNilCase := test.SSA.(*ssa.BinOp); isNilCase {
		return comparison.X.Type()
	}
	return test.Args[0].SSA.(*ssa.TypeAssert).X.Type()
}
