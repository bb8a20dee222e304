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
			if n == fn.Cursor.Node() && fn.InTest() && read.Block.Index == 0 {
				return true // it fails whenever it runs, so a test that passes expects that
			}
		case *ast.FuncDecl:
			return names.Crash.Matches(n.Name.Name) || fn.InTest() && mentionsRecover(fn, n)
		}
	}
	return false
}

func mentionsRecover(fn *Func, decl *ast.FuncDecl) bool {
	for n := range ast.Preorder(decl) {
		if id, ok := n.(*ast.Ident); ok && fn.Info.Uses[id] == types.Universe.Lookup("recover") {
			return true
		}
	}
	return false
}
