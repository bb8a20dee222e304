package summary

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/internal/typesx"
)

func isKind(t types.Type, kinds ...types.BasicKind) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && slices.Contains(kinds, basic.Kind())
}

// hasSizedNumber reports whether t is a predeclared numeric type that names its
// size, holds such elements or returns one.
func hasSizedNumber(t types.Type) bool {
	switch t := t.(type) {
	case *types.Basic:
		return typesx.IsBasic(t, types.IsNumeric) && !isKind(t, types.Int, types.Uint, types.Uintptr)
	case interface{ Elem() types.Type }:
		return hasSizedNumber(t.Elem())
	case *types.Signature:
		for v := range t.Results().Variables() {
			if hasSizedNumber(v.Type()) {
				return true
			}
		}
	}
	return false
}

// isReference reports whether variables of type t are worth following.
func isReference(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Pointer, *types.Slice, *types.Map, *types.Signature:
		return true
	}
	return false
}

// isPlain reports whether values of type t refer to nothing that can change or
// that has an identity.
func isPlain(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return t.Kind() != types.UnsafePointer
	case *types.Array:
		return isPlain(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			if !isPlain(field.Type()) {
				return false
			}
		}
		return true
	case *types.Tuple:
		for v := range t.Variables() {
			if !isPlain(v.Type()) {
				return false
			}
		}
		return true
	}
	return false
}

func returnsOnlyPlainOrError(sig *types.Signature) bool {
	for v := range sig.Results().Variables() {
		if !isPlain(v.Type()) && v.Type() != types.Universe.Lookup("error").Type() {
			return false
		}
	}
	return true
}

// comparesSafely reports whether comparing or hashing a t cannot panic.
func comparesSafely(t types.Type) bool {
	return typesx.IsPointer(t) || typesx.Is[*types.Chan](t) || isPlain(t)
}

func hasPointerReceiver(method types.Object) bool {
	return typesx.IsPointer(method.(*types.Func).Signature().Recv().Type())
}

// A target is what a call expression calls. If all is nil, that is a function
// value, or the call is a conversion.
type target struct {
	builtin  *types.Builtin
	fn       *types.Func       // its generic form; it may be an interface's method
	selector *ast.SelectorExpr // x.f, if fn is a method
}

func targetOf(info *types.Info, call *ast.CallExpr) target {
	fun := ast.Unparen(call.Fun)
	switch instance := fun.(type) {
	case *ast.IndexExpr:
		fun = ast.Unparen(instance.X)
	case *ast.IndexListExpr:
		fun = ast.Unparen(instance.X)
	}
	name, _ := fun.(*ast.Ident)
	selector, _ := fun.(*ast.SelectorExpr)
	if selector != nil {
		name = selector.Sel
	}
	switch obj := info.Uses[name].(type) {
	case *types.Builtin:
		return target{builtin: obj}
	case *types.Func:
		if obj.Signature().Recv() == nil {
			return target{fn: obj.Origin()}
		}
		// A method expression may call a wrapper with another receiver.
		if info.Selections[selector].Kind() == types.MethodVal {
			return target{fn: obj.Origin(), selector: selector}
		}
	}
	return target{}
}

func (t target) isBuiltin(name string) bool { return t.builtin != nil && t.builtin.Name() == name }

// paramIndex returns the parameter, counting the receiver, that is given the
// call's i'th argument as it is. It returns -1 if there is none.
func (t target) paramIndex(call *ast.CallExpr, i int) int {
	if t.fn == nil {
		return -1
	}
	sig := t.fn.Signature()
	if sig.Variadic() && i >= sig.Params().Len()-1 && !call.Ellipsis.IsValid() {
		return -1
	}
	if sig.Recv() != nil {
		return i + 1
	}
	return i
}
