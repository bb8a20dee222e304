package suggest

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/internal/typesx"
)

// isUntyped reports whether e takes its type from its context, as a constant,
// a comparison or 1<<n does.
func (f *function) isUntyped(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return true
	case *ast.Ident:
		object := f.Info.Uses[e]
		return object != nil && typesx.IsBasic(object.Type(), types.IsUntyped)
	case *ast.SelectorExpr:
		return f.isUntyped(e.Sel)
	case *ast.UnaryExpr:
		return f.isUntyped(e.X)
	case *ast.BinaryExpr:
		if e.Op == token.SHL || e.Op == token.SHR {
			return f.isUntyped(e.X)
		}
		return e.Op.Precedence() == token.EQL.Precedence() || f.isUntyped(e.Y) && f.isUntyped(e.X)
	case *ast.CallExpr:
		return f.isConstant(e) && !slices.ContainsFunc(e.Args, func(arg ast.Expr) bool { return !f.isUntyped(arg) }) &&
			slices.Contains([]string{"min", "max", "real", "imag", "complex"}, f.builtin(e))
	}
	return false
}

// keepsType reports whether e has the same type out of its context.
func (f *function) keepsType(e ast.Expr) bool {
	switch t := types.Default(f.Info.TypeOf(e)); {
	case !f.isUntyped(e) || t == types.Typ[types.Bool] || t == types.Typ[types.String]:
		return true
	default:
		return t == types.Typ[types.Int] && f.defaultsToInt(e)
	}
}

// defaultsToInt reports whether the untyped operands of e are all integers.
func (f *function) defaultsToInt(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return e.Kind == token.INT
	case *ast.Ident:
		return f.Info.Uses[e].Type() == types.Typ[types.UntypedInt]
	case *ast.SelectorExpr:
		return f.defaultsToInt(e.Sel)
	case *ast.UnaryExpr:
		return f.defaultsToInt(e.X)
	case *ast.BinaryExpr:
		return f.defaultsToInt(e.X) && (e.Op == token.SHL || e.Op == token.SHR || f.defaultsToInt(e.Y))
	}
	return false
}

func (f *function) isConstant(e ast.Expr) bool { return f.Info.Types[e].Value != nil }

// builtin returns the name of the predeclared function that call calls, or "".
func (f *function) builtin(call *ast.CallExpr) string {
	if id, ok := ast.Unparen(call.Fun).(*ast.Ident); ok && f.Info.Types[id].IsBuiltin() {
		return id.Name
	}
	return ""
}

// mayBeArray reports whether t may be an array or a pointer to one.
func mayBeArray(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Array, *types.Pointer, *types.Interface:
		return true
	}
	return false
}
