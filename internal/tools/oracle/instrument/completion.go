package instrument

import (
	"fmt"
	"go/ast"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/internal/claim"
)

// neverCompletes puts probes on either side of the smallest expression or
// statement that cannot complete without the step. Where there is no room for
// them, as in the header of a statement, the claim stays untested.
func (x experiment) neverCompletes(p claim.NeverCompletes) error {
	at, err := x.find(p.Step.Syntax())
	if err != nil {
		return err
	}
	for x.isPartOfOperand(at) {
		at = at.Parent()
	}
	gate, err := x.gate(p.Once, at)
	if err != nil {
		return err
	}
	starts := fmt.Sprintf("probe.Starts(%d, %s)", x.id, gate.pointer())
	if e, isExpr := at.Node().(ast.Expr); isExpr {
		_, assigned := assigneeAt(at)
		if !assigned && x.yieldsValue(at) && !x.isTuple(e) && !isStatementCall(at) {
			x.through(at, "Completes", "%d, %s", x.id, starts)
			return nil
		}
		at = at.Parent()
	}
	if x.canBeFollowed(at) {
		started := x.local("Cell", at)
		x.before(at.Node(), fmt.Sprintf("probe.Save(&%s, %s)", started, starts))
		x.after(at.Node(), fmt.Sprintf("probe.Completes(%d, %s.Equals(true), 0)", x.id, started))
	}
	return nil
}

// isPartOfOperand reports whether a probe around c could take away an address or a method that its parent needs.
func (r *Rewriter) isPartOfOperand(c inspector.Cursor) bool {
	switch c.ParentEdgeKind() {
	case edge.SelectorExpr_Sel, edge.ParenExpr_X:
		return true
	case edge.CallExpr_Fun:
		_, selects := c.Node().(*ast.SelectorExpr)
		return selects
	case edge.SelectorExpr_X, edge.IndexExpr_X, edge.SliceExpr_X:
		return r.Info.Types[c.Node().(ast.Expr)].Addressable()
	case edge.UnaryExpr_X:
		return !r.yieldsValue(c)
	}
	return false
}

func isStatementCall(c inspector.Cursor) bool {
	kind := c.ParentEdgeKind()
	return kind == edge.ExprStmt_X || kind == edge.DeferStmt_Call || kind == edge.GoStmt_Call
}

// canBeFollowed reports whether c is in a list of statements, and cannot be the one that ends its function.
func (r *Rewriter) canBeFollowed(c inspector.Cursor) bool {
	switch n := c.Node().(type) {
	case *ast.ExprStmt:
		if call, ok := n.X.(*ast.CallExpr); ok && r.isBuiltin(call.Fun, "panic") {
			return false
		}
	case *ast.AssignStmt, *ast.IncDecStmt, *ast.SendStmt, *ast.DeferStmt, *ast.GoStmt, *ast.RangeStmt:
	default:
		return false
	}
	return isListed(c.ParentEdgeKind())
}
