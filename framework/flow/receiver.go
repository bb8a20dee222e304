package flow

import (
	"go/ast"
	"go/types"
)

// Receiver returns x if s calls, defers or starts the method x.M, and otherwise nil.
func (f *Func) Receiver(s *Step) ast.Expr {
	var call *ast.CallExpr
	switch syntax := s.Syntax().(type) {
	case *ast.CallExpr:
		call = syntax
	case *ast.DeferStmt:
		call = syntax.Call
	case *ast.GoStmt:
		call = syntax.Call
	}
	if call == nil || s.Callee() == nil {
		return nil
	}
	method, _ := ast.Unparen(call.Fun).(*ast.SelectorExpr)
	if selection := f.Info.Selections[method]; selection == nil || selection.Kind() != types.MethodVal {
		return nil
	}
	return method.X
}
