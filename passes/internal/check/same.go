package check

import (
	"go/ast"
	"go/types"
	"slices"
)

// Mentions reports whether n has an expression that names the same variables, fields and functions as e.
func Mentions(info *types.Info, n ast.Node, e ast.Expr) bool {
	for n := range ast.Preorder(n) {
		if other, ok := n.(ast.Expr); ok && Same(info, other, e) {
			return true
		}
	}
	return false
}

// Same reports whether a and b name the same variables, fields and functions.
func Same(info *types.Info, a, b ast.Expr) bool {
	same := func(a, b ast.Expr) bool { return Same(info, a, b) }
	b = ast.Unparen(b)
	switch a := ast.Unparen(a).(type) {
	case *ast.Ident:
		b, ok := b.(*ast.Ident)
		return ok && info.ObjectOf(a) == info.ObjectOf(b)
	case *ast.BasicLit:
		b, ok := b.(*ast.BasicLit)
		return ok && a.Value == b.Value
	case *ast.SelectorExpr:
		b, ok := b.(*ast.SelectorExpr)
		return ok && same(a.Sel, b.Sel) && same(a.X, b.X)
	case *ast.StarExpr:
		b, ok := b.(*ast.StarExpr)
		return ok && same(a.X, b.X)
	case *ast.IndexExpr:
		b, ok := b.(*ast.IndexExpr)
		return ok && same(a.X, b.X) && same(a.Index, b.Index)
	case *ast.CallExpr:
		b, ok := b.(*ast.CallExpr)
		return ok && same(a.Fun, b.Fun) && slices.EqualFunc(a.Args, b.Args, same)
	}
	return false
}

// IsBlank reports whether e is _.
func IsBlank(e ast.Expr) bool {
	name, ok := e.(*ast.Ident)
	return ok && name.Name == "_"
}
