package shadow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// misleads reports whether read looks like it expects the value that l took.
func (l loss) misleads(fn *check.Func, read *flow.Step, certain bool) bool {
	declaration := l.statement()
	if !certain && slices.ContainsFunc(l.Outer.Steps, func(s *flow.Step) bool { return s.Kind == flow.Modify && s.Implicit }) {
		return false // a closure or a callee gives the outer variable its values
	}
	if read.Pos() < declaration.Node().End() {
		return false // an earlier pass of a loop sees the outer variable on purpose
	}
	if !certain && l.isAssignedAfterLoop(read) {
		return false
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
		return certain && !read.Implicit && !l.isReturnedByClosure(fn)
	}
	if typesx.IsError(l.Outer.Type) {
		// A result is returned by name, here, to mean success, if failures leave by other ways.
		meansSuccess := read.Implicit || l.Outer.Role == flow.Result && isReturned(read) &&
			(hasOtherValue(l.Outer) || slices.ContainsFunc(l.inner.Steps, isReturned)) || isBesideValue(fn, read) && l.isReported(fn)
		return certain && !meansSuccess || !l.isHandled()
	}
	if read.Implicit {
		// If other paths give the result a value, then zero is what this one means.
		return certain && !slices.ContainsFunc(l.inner.Steps, isReturned) && !hasOtherValue(l.Outer)
	}
	return certain || types.Identical(l.inner.Type, l.Outer.Type) && !slices.ContainsFunc(l.Outer.Steps, isComparedWithZero) &&
		!(isAppendedTo(read) && slices.ContainsFunc(l.inner.Steps, isReturned))
}

// isAssignedAfterLoop reports whether the inner variable serves one pass of a loop, and the outer one gets a value of its own after that.
func (l loss) isAssignedAfterLoop(read *flow.Step) bool {
	for loop := range l.statement().Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil)) {
		return !typesx.IsError(l.Outer.Type) && slices.ContainsFunc(l.Outer.Steps, func(s *flow.Step) bool {
			return s.Kind == flow.Write && !s.Implicit && loop.Node().End() < s.Pos() && s.Pos() < read.Pos()
		})
	}
	return false
}

// isReported reports whether the scope of an inner error passes it to a call, as to log it.
func (l loss) isReported(fn *check.Func) bool {
	return typesx.IsError(l.Outer.Type) && l.isMentionedIn(fn, (*ast.CallExpr)(nil))
}

// isReturnedByClosure reports whether an inner variable that a closure declares has its own way out.
func (l loss) isReturnedByClosure(fn *check.Func) bool {
	return l.isMentionedIn(fn, (*ast.ReturnStmt)(nil))
}

// isMentionedIn reports whether syntax of some kind uses the inner variable.
func (l loss) isMentionedIn(fn *check.Func, kind ast.Node) bool {
	inner := fn.Info.Defs[l.Inner.Node().(*ast.Ident)]
	for c := range l.statement().Parent().Preorder(kind) {
		if mentions(fn.Info, c.Node(), inner) {
			return true
		}
	}
	return false
}

// isBesideValue reports whether an error is returned along with a result that is not zero, and so stands for success.
func isBesideValue(fn *check.Func, read *flow.Step) bool {
	return isReturned(read) && slices.ContainsFunc(read.Cursor.Parent().Node().(*ast.ReturnStmt).Results, func(result ast.Expr) bool {
		return result != read.Syntax() && !check.IsZero(fn.Info, result)
	})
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
