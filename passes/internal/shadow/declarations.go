package shadow

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A shadowing is a := that declares a new variable where = would have assigned
// Outer, which was declared without a value.
type shadowing struct {
	Outer *flow.Var
	Inner inspector.Cursor // at the name
}

// shadowings returns those in fn, and in the closures in it.
func shadowings(fn *check.Func) (shadows []shadowing) {
	var bare map[string][]*flow.Var
	for _, v := range fn.Vars {
		if check.IsBare(v) && v.Object != nil && len(v.Steps) > 1 {
			if bare == nil {
				bare = make(map[string][]*flow.Var)
			}
			bare[v.Name] = append(bare[v.Name], v)
		}
	}
	if bare == nil {
		return nil
	}
	for c := range fn.Cursor.Preorder((*ast.AssignStmt)(nil)) {
		assign := c.Node().(*ast.AssignStmt)
		if assign.Tok != token.DEFINE {
			continue
		}
		for i, target := range assign.Lhs {
			id := target.(*ast.Ident)
			if bare[id.Name] == nil || fn.Info.Defs[id] == nil || isCopy(assign, i) {
				continue
			}
			inner := fn.Info.Defs[id]
			_, hidden := inner.Parent().Parent().LookupParent(id.Name, id.Pos())
			for _, outer := range bare[id.Name] {
				if outer.Object == hidden && types.AssignableTo(inner.Type(), outer.Type) {
					shadows = append(shadows, shadowing{outer, c.ChildAt(edge.AssignStmt_Lhs, i)})
				}
			}
		}
	}
	return shadows
}

// isCopy reports whether the i'th name is declared as in x := x, which is never a slip.
func isCopy(assign *ast.AssignStmt, i int) bool {
	if len(assign.Lhs) != len(assign.Rhs) {
		return false
	}
	value, ok := assign.Rhs[i].(*ast.Ident)
	return ok && value.Name == assign.Lhs[i].(*ast.Ident).Name
}
