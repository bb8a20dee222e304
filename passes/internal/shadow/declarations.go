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

// A shadowing is a := or a var that declares a new variable where = would have assigned Outer.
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
	for c := range fn.Cursor.Preorder((*ast.Ident)(nil)) {
		id := c.Node().(*ast.Ident)
		if !names[id.Name] || fn.Info.Defs[id] == nil || !takesValue(c) {
			continue
		}
		inner := fn.Info.Defs[id]
		_, hidden := inner.Parent().Parent().LookupParent(id.Name, id.Pos())
		if outer := vars()[hidden]; outer != nil && len(outer.Steps) > 1 && types.AssignableTo(inner.Type(), outer.Type) {
			shadows = append(shadows, shadowing{outer, c, vars()[inner]})
		}
	}
	return shadows
}

func isCandidate(fn *check.Func, v *flow.Var) bool {
	return v.Object != nil && v.Pointer == nil && len(v.Steps) > 1 && (startsAtZero(fn, v) || slices.ContainsFunc(v.Steps, isInLoopCondition))
}

// takesValue reports whether a name is declared with a value, and without a type.
// That is not as in x := x, which is never a slip.
func takesValue(name inspector.Cursor) bool {
	var values []ast.Expr
	kind, i := name.ParentEdge()
	switch declaration := name.Parent().Node().(type) {
	case *ast.AssignStmt:
		if kind == edge.AssignStmt_Lhs && name.Parent().ParentEdgeKind() != edge.TypeSwitchStmt_Assign {
			values = declaration.Rhs
		}
	case *ast.ValueSpec:
		if kind == edge.ValueSpec_Names && declaration.Type == nil && name.Parent().Parent().Node().(*ast.GenDecl).Tok == token.VAR {
			values = declaration.Values
		}
	}
	if len(values) == 0 || i >= len(values) {
		return len(values) > 0
	}
	value, ok := values[i].(*ast.Ident)
	return !ok || value.Name != name.Node().(*ast.Ident).Name
}

// statement returns the one that declares the inner variable.
func (s shadowing) statement() inspector.Cursor {
	if s.Inner.ParentEdgeKind() == edge.ValueSpec_Names {
		return s.Inner.Parent().Parent().Parent()
	}
	return s.Inner.Parent()
}
