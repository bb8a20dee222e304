package instrument

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// isEvaluated is false inside an array of which only the length is used.
// A probe there would be a call, which makes Go evaluate the array after all.
func (r *Rewriter) isEvaluated(c inspector.Cursor) bool {
	for outer := range c.Enclosing() {
		e, ok := outer.Node().(ast.Expr)
		if !ok {
			break
		}
		if r.Info.Types[e].Value != nil {
			return false
		}
		if outer.ParentEdgeKind() == edge.RangeStmt_X {
			value := outer.Parent().Node().(*ast.RangeStmt).Value
			return value != nil && r.Text(value) != "_" || !r.hasConstantLength(e)
		}
	}
	return true
}

func (r *Rewriter) hasConstantLength(e ast.Expr) bool {
	t := r.Info.TypeOf(e).Underlying()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem().Underlying()
	}
	if _, ok := t.(*types.Array); !ok {
		return false
	}
	for n := range ast.Preorder(e) {
		if call, ok := n.(*ast.CallExpr); ok && !r.Info.Types[call.Fun].IsType() && r.Info.Types[call].Value == nil {
			return false
		}
		if unary, ok := n.(*ast.UnaryExpr); ok && unary.Op == token.ARROW {
			return false
		}
	}
	return true
}
