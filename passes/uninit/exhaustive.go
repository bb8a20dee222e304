package uninit

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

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
		return subject.Underlying().(*types.Interface).NumMethods() > 0 && !typesx.IsError(subject) || g.switchesOnUnion(statement)
	}
	if sw.Tag == nil {
		return len(sw.Body.List) > 1 // its author knows that one of the conditions holds
	}
	if _, computed := ast.Unparen(sw.Tag).(*ast.BinaryExpr); computed {
		return true // as in n % 3
	}
	missing, isEnumeration := g.fn.MissingConstants(sw)
	if typesx.Named(g.fn.Info.TypeOf(sw.Tag)) == nil || !isEnumeration {
		return listsOnlyNames(g.fn, sw)
	}
	// One or two missing constants were forgotten. More were left out on purpose.
	return missing == 0 || missing > 2
}

// listsOnlyNames reports whether a switch has several constants, and no literal: an enumeration without a type.
func listsOnlyNames(fn *check.Func, sw *ast.SwitchStmt) bool {
	constants := 0
	for _, clause := range sw.Body.List {
		for _, e := range clause.(*ast.CaseClause).List {
			if _, isLiteral := e.(*ast.BasicLit); isLiteral {
				return false
			} else if fn.Info.Types[e].Value != nil {
				constants++
			}
		}
	}
	return constants > 1
}

// switchesOnUnion reports whether a type switch is on any(x), where the constraint of x lists its types.
func (g *guards) switchesOnUnion(statement inspector.Cursor) bool {
	for c := range statement.ChildAt(edge.TypeSwitchStmt_Assign, -1).Preorder((*ast.TypeAssertExpr)(nil)) {
		conversion, ok := c.Node().(*ast.TypeAssertExpr).X.(*ast.CallExpr)
		if !ok || !g.fn.Info.Types[conversion.Fun].IsType() {
			return false
		}
		parameter, ok := g.fn.Info.TypeOf(conversion.Args[0]).(*types.TypeParam)
		return ok && !parameter.Underlying().(*types.Interface).IsMethodSet()
	}
	return false
}

// isChosenByCallers reports whether branch is the last of several that compare a
// parameter with constants, in a function that only its own package calls.
func (g *guards) isChosenByCallers(branch *flow.Step) bool {
	callee, _ := g.fn.SSA.Object().(*types.Func)
	if callee == nil || callee.Exported() || !comparesWithConstant(branch) {
		return false
	}
	subject := branch.Args[0].Args[0].Var
	isEarlierCase := func(b *flow.Block) bool {
		test := b.Branch()
		return test != nil && comparesWithConstant(test) && test.Args[0].Args[0].Var == subject && check.SameChain(test, branch)
	}
	return subject.Role == flow.Parameter && slices.ContainsFunc(branch.Block.Preds, isEarlierCase) && g.fn.Calls.Mentions(callee)
}

// endsChainOfAssertions reports whether branch tests the last of several type
// assertions in a chain of else-ifs, which is a type switch by another name.
func endsChainOfAssertions(branch *flow.Step) bool {
	asserts := func(c inspector.Cursor) bool {
		choice, ok := c.Node().(*ast.IfStmt)
		if !ok {
			return false
		}
		init, ok := choice.Init.(*ast.AssignStmt)
		if ok {
			_, ok = init.Rhs[0].(*ast.TypeAssertExpr)
		}
		return ok
	}
	statement, ok := check.Statement(branch)
	return ok && statement.ParentEdgeKind() == edge.IfStmt_Else && asserts(statement) && asserts(statement.Parent())
}

// switchedType returns the type of x in the test that a type switch on x makes for a case.
func switchedType(test *flow.Step) types.Type {
	if comparison, isNilCase := test.SSA.(*ssa.BinOp); isNilCase {
		return comparison.X.Type()
	}
	return test.Args[0].SSA.(*ssa.TypeAssert).X.Type()
}
