package suggest

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

// isInert reports whether evaluating e can neither have an effect nor panic.
// A function literal does not count, because it may hold fixes of its own.
func (f *function) isInert(e ast.Expr) bool {
	return f.allInert(e) && !contains(e, isFuncLit)
}

func (f *function) allInert(operands ...ast.Expr) bool {
	return !slices.ContainsFunc(operands, f.mayAct)
}

func (f *function) mayAct(e ast.Expr) bool {
	if tv := f.Info.Types[e]; e == nil || tv.Value != nil || tv.IsType() {
		return false
	}
	switch e := e.(type) {
	case *ast.Ident:
		return false
	case *ast.ParenExpr:
		return f.mayAct(e.X)
	case *ast.UnaryExpr:
		return e.Op == token.ARROW || f.mayAct(e.X)
	case *ast.BinaryExpr:
		return f.operatorMayPanic(e.X, e.Op, e.Y) || !f.allInert(e.X, e.Y)
	case *ast.KeyValueExpr:
		return !f.allInert(e.Key, e.Value)
	case *ast.SelectorExpr:
		selection := f.Info.Selections[e]
		return selection != nil && (selection.Kind() != types.FieldVal || selection.Indirect() || f.mayAct(e.X))
	case *ast.CompositeLit:
		return len(e.Elts) > 0 && keysMayPanic(f.Info.TypeOf(e)) || !f.allInert(e.Elts...)
	case *ast.IndexExpr:
		return f.indexMayPanic(e) || !f.allInert(e.X, e.Index)
	case *ast.SliceExpr:
		_, ofSlice := f.Info.TypeOf(e.X).Underlying().(*types.Slice)
		return !ofSlice || !f.isZero(e.Low) || !f.isZero(e.High) || !f.isZero(e.Max) || f.mayAct(e.X)
	case *ast.CallExpr:
		return f.callMayAct(e) || !f.allInert(e.Args...)
	}
	return true
}

func (f *function) isConstant(e ast.Expr) bool { return f.Info.Types[e].Value != nil }

// isZero reports whether a slice's bound is 0 or is left out.
func (f *function) isZero(bound ast.Expr) bool {
	return bound == nil || f.isConstant(bound) && constant.Sign(f.Info.Types[bound].Value) == 0
}

func (f *function) operatorMayPanic(x ast.Expr, op token.Token, y ast.Expr) bool {
	switch op {
	case token.QUO, token.REM:
		return !f.isConstant(y) && !isBasic(f.Info.TypeOf(x), types.IsFloat|types.IsComplex)
	case token.SHL, token.SHR:
		return !f.isConstant(y) && !isBasic(f.Info.TypeOf(y), types.IsUnsigned)
	case token.EQL, token.NEQ:
		left, right := f.Info.Types[x], f.Info.Types[y]
		return !left.IsNil() && !right.IsNil() && mayHoldInterface(left.Type) && mayHoldInterface(right.Type)
	}
	return false
}

func (f *function) indexMayPanic(e *ast.IndexExpr) bool {
	switch t := f.Info.TypeOf(e.X).Underlying().(type) {
	case *types.Map:
		return keysMayPanic(t)
	case *types.Array:
		return !f.isConstant(e.Index)
	}
	return true
}

func (f *function) callMayAct(call *ast.CallExpr) bool {
	if tv := f.Info.Types[call.Fun]; tv.IsType() {
		// Only a slice that is too short for an array makes a conversion panic.
		switch f.Info.TypeOf(call.Args[0]).Underlying().(type) {
		case *types.Slice, *types.Interface:
			return !isBasic(tv.Type, types.IsString)
		}
		return false
	}
	switch f.builtin(call) {
	case "len", "cap", "min", "max", "real", "imag", "complex", "new":
		return false
	case "make":
		return slices.ContainsFunc(call.Args[1:], func(size ast.Expr) bool { return !f.isSmall(size) })
	}
	return true
}

// builtin returns the name of the predeclared function that e calls, or "".
func (f *function) builtin(e ast.Expr) string {
	if call, ok := ast.Unparen(e).(*ast.CallExpr); ok {
		if id, ok := ast.Unparen(call.Fun).(*ast.Ident); ok && f.Info.Types[id].IsBuiltin() {
			return id.Name
		}
	}
	return ""
}

// keysMayPanic reports whether t may be a map, or a pointer to one, with keys
// that cannot be hashed.
func keysMayPanic(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Map:
		return mayHoldInterface(t.Key())
	case *types.Pointer:
		return keysMayPanic(t.Elem())
	}
	return types.IsInterface(t)
}

func mayHoldInterface(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Array:
		return mayHoldInterface(t.Elem())
	case *types.Struct:
		return anyField(t, mayHoldInterface)
	}
	return types.IsInterface(t)
}

func anyField(t *types.Struct, match func(types.Type) bool) bool {
	for field := range t.Fields() {
		if match(field.Type()) {
			return true
		}
	}
	return false
}

func isBasic(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}
