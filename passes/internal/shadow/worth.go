package shadow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// misleads reports whether read looks like it expects the value that l took.
func (l loss) misleads(fn *check.Func, read *flow.Step, certain bool) bool {
	declaration := l.Inner.Parent()
	if read.Pos() < declaration.Node().End() {
		return false // an earlier pass of a loop sees the outer variable on purpose
	}
	switch declaration.ParentEdgeKind() {
	case edge.BlockStmt_List, edge.CaseClause_Body, edge.CommClause_Body:
	default:
		// The header of a statement gives its variables a small scope on purpose.
		if !certain || read.Implicit || l.inner != nil && slices.ContainsFunc(l.inner.Steps, isReturned) || isReturned(read) && l.isReported(fn) {
			return false
		}
	}
	if l.inner == nil {
		return certain && !read.Implicit
	}
	if check.IsError(l.Outer.Type) {
		// A result is returned by name, here, to mean success, if failures leave by other ways.
		meansSuccess := read.Implicit || l.Outer.Role == flow.Result && isReturned(read) &&
			(hasOtherValue(l.Outer) || slices.ContainsFunc(l.inner.Steps, isReturned))
		return certain && !meansSuccess || !l.isHandled()
	}
	if read.Implicit {
		// If other paths give the result a value, then zero is what this one means.
		return certain && !slices.ContainsFunc(l.inner.Steps, isReturned) && !hasOtherValue(l.Outer)
	}
	return certain || types.Identical(l.inner.Type, l.Outer.Type) && !slices.ContainsFunc(l.Outer.Steps, isComparedWithZero) &&
		!(isAppendedTo(read) && slices.ContainsFunc(l.inner.Steps, isReturned))
}

// isReported reports whether the statement whose header declares an inner error passes it to a call, as to log it.
func (l loss) isReported(fn *check.Func) bool {
	statement, ok := l.Inner.Parent().Parent().Node().(*ast.IfStmt)
	if !ok || !check.IsError(l.Outer.Type) {
		return false
	}
	inner := fn.Info.Defs[l.Inner.Node().(*ast.Ident)]
	for n := range ast.Preorder(statement.Body) {
		if call, ok := n.(*ast.CallExpr); ok && mentions(fn.Info, call, inner) {
			return true
		}
	}
	return false
}

func mentions(info *types.Info, n ast.Node, object types.Object) bool {
	for n := range ast.Preorder(n) {
		if id, ok := n.(*ast.Ident); ok && info.Uses[id] == object {
			return true
		}
	}
	return false
}

func hasOtherValue(v *flow.Var) bool {
	return slices.ContainsFunc(v.Steps, func(s *flow.Step) bool { return s.Kind == flow.Write && !s.Implicit && !s.Initializes })
}

func isReturned(s *flow.Step) bool {
	return s.Kind == flow.Read && s.Cursor.Valid() && s.Cursor.ParentEdgeKind() == edge.ReturnStmt_Results
}

// isAppendedTo reports whether s is the list of an append, which a second attempt starts afresh.
func isAppendedTo(s *flow.Step) bool { return s.User != nil && s.User.Builtin() == "append" }

// isComparedWithZero reports whether s asks if its variable has a value yet.
func isComparedWithZero(s *flow.Step) bool {
	if s.Kind != flow.Read || s.User == nil {
		return false
	}
	op, ok := s.User.SSA.(*ssa.BinOp)
	if !ok || op.Op != token.EQL {
		return false
	}
	zero, ok := op.Y.(*ssa.Const)
	return ok && (zero.Value == nil || slices.Contains([]string{"0", `""`}, zero.Value.ExactString()))
}

// isHandled reports whether the last value of an inner error is looked at.
func (l loss) isHandled() bool {
	for _, s := range slices.Backward(l.inner.Steps) {
		if s.Kind == flow.Write {
			return false
		}
		if s.Kind != flow.Declare {
			return true
		}
	}
	return false
}
