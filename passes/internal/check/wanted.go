package check

import (
	"go/ast"
	"go/types"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// IsMeantToFail reports whether the code around a read shows that it is meant to fail.
func IsMeantToFail(fn *Func, read *flow.Step) bool {
	for outer := range read.Cursor.Enclosing() {
		switch n := outer.Node().(type) {
		case *ast.AssignStmt:
			if id, ok := n.Lhs[0].(*ast.Ident); ok && id.Name == "_" && len(n.Lhs) == 1 {
				return true
			}
		case *ast.CallExpr:
			if outer.Contains(fn.Cursor) && names.Crash.Matches(types.ExprString(n.Fun)) {
				return true // as in assert.Panics(t, func() { ... })
			}
		case *ast.FuncLit:
			if onlyCrashes(n) {
				return true
			}
		case *ast.FuncDecl:
			return names.Crash.Matches(n.Name.Name) || fn.InTest() && mentionsRecover(fn, n)
		}
	}
	return false
}

// onlyCrashes reports whether a closure is no more than var p *int; *p = 0.
func onlyCrashes(closure *ast.FuncLit) bool {
	if len(closure.Body.List) != 2 || closure.Type.Params.NumFields() > 0 {
		return false
	}
	_, declares := closure.Body.List[0].(*ast.DeclStmt)
	store, stores := closure.Body.List[1].(*ast.AssignStmt)
	if stores {
		_, stores = store.Lhs[0].(*ast.StarExpr)
	}
	return declares && stores
}

func mentionsRecover(fn *Func, decl *ast.FuncDecl) bool {
	for n := range ast.Preorder(decl) {
		if id, ok := n.(*ast.Ident); ok && fn.Info.Uses[id] == types.Universe.Lookup("recover") {
			return true
		}
	}
	return false
}
