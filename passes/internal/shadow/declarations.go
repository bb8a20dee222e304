package shadow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A shadowing is a := that declares a new variable where = would have assigned Outer.
type shadowing struct {
	Outer *flow.Var
	Inner inspector.Cursor // at the name
}

// variable returns the inner variable, or nil if it is in a closure that has a graph of its own.
func (s shadowing) variable(fn *check.Func) *flow.Var {
	if i := slices.IndexFunc(fn.Vars, func(v *flow.Var) bool { return v.Cursor == s.Inner }); i >= 0 {
		return fn.Vars[i]
	}
	return nil
}

// shadowings returns those in fn, and in the closures in it.
func shadowings(fn *check.Func) (shadows []shadowing) {
	var outers map[types.Object]*flow.Var
	for _, v := range fn.Vars {
		if v.Object != nil && len(v.Steps) > 1 && (startsAtZero(fn, v) || slices.ContainsFunc(v.Steps, isInLoopCondition)) {
			if outers == nil {
				outers = make(map[types.Object]*flow.Var)
			}
			outers[v.Object] = v
		}
	}
	if outers == nil {
		return nil
	}
	for c := range fn.Cursor.Preorder((*ast.AssignStmt)(nil)) {
		assign := c.Node().(*ast.AssignStmt)
		if assign.Tok != token.DEFINE {
			continue
		}
		for i, target := range assign.Lhs {
			id := target.(*ast.Ident)
			if id.Name == "_" || fn.Info.Defs[id] == nil || isCopy(assign, i) {
				continue
			}
			inner := fn.Info.Defs[id]
			_, hidden := inner.Parent().Parent().LookupParent(id.Name, id.Pos())
			if outer := outers[hidden]; outer != nil && types.AssignableTo(inner.Type(), outer.Type) {
				shadows = append(shadows, shadowing{outer, c.ChildAt(edge.AssignStmt_Lhs, i)})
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
