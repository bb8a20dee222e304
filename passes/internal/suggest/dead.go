package suggest

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// DeleteVariable deletes a local that is only updated, with its updates.
func DeleteVariable(fn *check.Func, v *flow.Var) []analysis.SuggestedFix {
	f := tablesOf(fn)
	if v != v.Root || v.Role != flow.Local || v.Object == nil || !v.Cursor.Valid() {
		return nil
	}
	var statements []ast.Node
	var edits []analysis.TextEdit
	for _, mention := range append([]inspector.Cursor{v.Cursor}, f.usesOf(f.Cursor, v.Object)...) {
		statement, ok := statementAt(mention)
		if ok && slices.Contains(statements, statement.Node()) {
			continue
		} else if !ok || !f.onlySets(statement, mention) || !f.standsAlone(statement) || f.isCommented(statement) || isOnlyChild(statement) {
			return nil
		}
		statements, edits = append(statements, statement.Node()), append(edits, f.erase(statement, statement.Node().Pos(), statement.Node().End()))
	}
	if f.leavesUnused(statements...) {
		return nil
	}
	return f.suggest("Delete "+v.Name, edits)
}

// onlySets reports whether a statement does nothing but declare or update the variable that it starts with.
func (f *function) onlySets(statement, target inspector.Cursor) bool {
	switch n := target.Parent().Node().(type) {
	case *ast.AssignStmt:
		if len(n.Lhs) > 1 || target.ParentEdgeKind() != edge.AssignStmt_Lhs || n != statement.Node() {
			return false
		}
	case *ast.ValueSpec:
		if len(n.Names) > 1 || len(target.Parent().Parent().Node().(*ast.GenDecl).Specs) > 1 {
			return false
		}
	default:
		return is[*ast.IncDecStmt](n) && n == statement.Node()
	}
	return !contains(statement.Node(), func(n ast.Node) bool {
		if call, ok := n.(*ast.CallExpr); ok {
			callee := f.Info.Types[call.Fun]
			onlyComputes := callee.IsBuiltin() && slices.Contains([]string{"append", "len", "cap", "make", "min", "max"}, names.Called(call))
			return !callee.IsType() && !onlyComputes
		}
		receive, ok := n.(*ast.UnaryExpr)
		return ok && receive.Op == token.ARROW
	})
}

func isOnlyChild(statement inspector.Cursor) bool {
	_, hasNext := statement.NextSibling()
	return !hasNext && statement.ParentEdgeIndex() == 0
}

// MendRepeatedTest is for the condition of an if statement that an earlier test has settled. If a call
// has just given an error that nothing looks at, the test was meant for that. Else a dead branch goes.
func MendRepeatedTest(fn *check.Func, condition inspector.Cursor, outcome bool) []analysis.SuggestedFix {
	f := tablesOf(fn)
	if condition.ParentEdgeKind() != edge.IfStmt_Cond {
		return nil
	}
	statement := condition.Parent()
	test := statement.Node().(*ast.IfStmt)
	if fixes := f.testLastError(statement); fixes != nil || outcome || test.Init != nil || test.Else != nil {
		return fixes
	}
	if f.leavesUnused(test) || contains(test.Cond, is[*ast.CallExpr]) || !inList(statement) || !f.standsAlone(statement) || isOnlyChild(statement) {
		return nil
	}
	return f.suggest("Delete the branch that never runs", []analysis.TextEdit{f.erase(statement, f.aboveComments(statement), test.End())})
}

// testLastError makes a test of an error be about the call just before it.
func (f *function) testLastError(statement inspector.Cursor) []analysis.SuggestedFix {
	test := statement.Node().(*ast.IfStmt)
	comparison, ok := test.Cond.(*ast.BinaryExpr)
	if !ok || !is[*ast.Ident](comparison.X) || !typesx.IsError(f.Info.TypeOf(comparison.X)) {
		return nil
	}
	var last ast.Node = test.Init
	if previous, ok := statement.PrevSibling(); ok && test.Init == nil && inList(statement) {
		last = previous.Node()
		// One statement without an error of its own may stand in between.
		if earlier, ok := previous.PrevSibling(); ok && is[*ast.AssignStmt](last) && !contains(last, func(n ast.Node) bool { return isExprOfError(f.Info, n) }) {
			last = earlier.Node()
		}
	}
	name := f.text(comparison.X)
	switch last := last.(type) {
	case *ast.ExprStmt:
		if typesx.IsError(f.Info.TypeOf(last.X)) {
			return f.suggest("Assign the call's error to "+name, []analysis.TextEdit{edit(last.Pos(), last.Pos(), name+" = ")})
		}
	case *ast.AssignStmt:
		target, value := last.Lhs[len(last.Lhs)-1], f.Info.TypeOf(last.Rhs[0])
		if tuple, ok := value.(*types.Tuple); ok {
			value = tuple.At(tuple.Len() - 1).Type()
		}
		switch {
		case len(last.Rhs) > 1 || !is[*ast.CallExpr](last.Rhs[0]) || !typesx.IsError(value) || f.text(target) == name:
		case isBlank(target):
			return f.suggest("Assign the call's error to "+name, []analysis.TextEdit{edit(target.Pos(), target.End(), name)})
		default:
			return f.suggest("Test "+f.text(target)+" instead", []analysis.TextEdit{edit(comparison.X.Pos(), comparison.X.End(), f.text(target))})
		}
	}
	return nil
}

func isExprOfError(info *types.Info, n ast.Node) bool {
	e, ok := n.(ast.Expr)
	return ok && (isBlank(e) || info.TypeOf(e) != nil && typesx.IsError(info.TypeOf(e)))
}
