package instrument

import (
	"fmt"
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/edge"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
)

func (x experiment) isZero(p claim.IsZero) error {
	for _, s := range p.Values {
		at, err := x.find(s.Syntax())
		if err != nil {
			return err
		}
		gate, err := x.gate(p.Once, at)
		if err != nil {
			return err
		}
		x.resetAtDeclaration(gate, s.Var)
		e, isExpr := at.Node().(ast.Expr)
		switch _, byReturn := at.Node().(*ast.ReturnStmt); {
		case byReturn && s.Var != nil:
			x.before(at.Node(), fmt.Sprintf("probe.Zero(%d, %s, &%s)", x.id, gate.pointer(), s.Var.Name))
		case isExpr && x.Info.Types[e].Addressable():
			x.aroundPlace(e, "probe.Zero(%d, %s, ", x.id, gate.pointer())
		case x.yieldsValue(at) && !x.isTuple(e):
			x.through(at, "ZeroValue", "%d, %s", x.id, gate.pointer())
		default:
			return fmt.Errorf("the code at %v yields no single value", x.Token.Position(at.Node().Pos()))
		}
	}
	return nil
}

func (r *Rewriter) isTuple(e ast.Expr) bool {
	_, tuple := r.Info.TypeOf(e).(*types.Tuple)
	return tuple
}

// resetAtDeclaration has g watch its branch again whenever v is declared anew.
func (x experiment) resetAtDeclaration(g gate, v *flow.Var) {
	if g.cell == "" || v == nil {
		return
	}
	decl, err := x.find(v.Cursor.Node())
	if err != nil || !g.scope.Contains(decl) {
		return
	}
	switch decl.ParentEdgeKind() {
	case edge.ValueSpec_Names:
		x.after(decl.Parent().Parent().Parent().Node(), g.cell+".Clear()")
	case edge.AssignStmt_Lhs:
		if a, _ := assigneeAt(decl); a.stmt != nil {
			s := x.storesOf(a.stmt)
			s.finally = append(s.finally, g.cell+".Clear()")
		}
	}
}
