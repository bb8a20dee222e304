package shadow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sync"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A shadowing is a := that declares a new variable where = would have assigned Outer.
type shadowing struct {
	Outer *flow.Var
	Inner inspector.Cursor // at the name
	inner *flow.Var        // nil if it is in a closure that has a graph of its own
}

// shadowings returns those in fn, and in the closures in it, that may matter.
func shadowings(fn *check.Func) (shadows []shadowing) {
	var names map[string]bool
	for _, v := range fn.Vars {
		if isCandidate(fn, v) {
			if names == nil {
				names = make(map[string]bool)
			}
			names[v.Name] = true
		}
	}
	if names == nil {
		return nil
	}
	vars := sync.OnceValue(func() map[types.Object]*flow.Var {
		vars := make(map[types.Object]*flow.Var, len(fn.Vars))
		for _, v := range fn.Vars {
			if v.Pointer == nil {
				vars[v.Object] = v
			}
		}
		return vars
	})
	for c := range fn.Cursor.Preorder((*ast.AssignStmt)(nil)) {
		assign := c.Node().(*ast.AssignStmt)
		if assign.Tok != token.DEFINE {
			continue
		}
		for i, target := range assign.Lhs {
			id := target.(*ast.Ident)
			if !names[id.Name] || fn.Info.Defs[id] == nil || isCopy(assign, i) {
				continue
			}
			inner := fn.Info.Defs[id]
			_, hidden := inner.Parent().Parent().LookupParent(id.Name, id.Pos())
			if outer := vars()[hidden]; outer != nil && len(outer.Steps) > 1 && types.AssignableTo(inner.Type(), outer.Type) {
				shadows = append(shadows, shadowing{outer, c.ChildAt(edge.AssignStmt_Lhs, i), vars()[inner]})
			}
		}
	}
	return shadows
}

func isCandidate(fn *check.Func, v *flow.Var) bool {
	return v.Object != nil && v.Pointer == nil && len(v.Steps) > 1 && (startsAtZero(fn, v) || slices.ContainsFunc(v.Steps, isInLoopCondition))
}

// isCopy reports whether the i'th name is declared as in x := x, which is never a slip.
func isCopy(assign *ast.AssignStmt, i int) bool {
	if len(assign.Lhs) != len(assign.Rhs) {
		return false
	}
	value, ok := assign.Rhs[i].(*ast.Ident)
	return ok && value.Name == assign.Lhs[i].(*ast.Ident).Name
}
