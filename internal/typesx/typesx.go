// Package typesx answers the questions about types that go/types leaves to its users.
package typesx

import (
	"go/types"
	"slices"
)

// Error is the predeclared type error.
var Error = types.Universe.Lookup("error").Type()

// IsError reports whether t is the type error. t may be nil.
func IsError(t types.Type) bool { return t != nil && types.Identical(t, Error) }

// IsBool reports whether t is the type bool. t may be nil.
func IsBool(t types.Type) bool { return t != nil && types.Identical(t, types.Typ[types.Bool]) }

// Is reports whether the underlying type of t is a T. That of a type parameter
// is its constraint, an interface. t may be nil.
func Is[T types.Type](t types.Type) bool {
	if t == nil {
		return false
	}
	_, ok := t.Underlying().(T)
	return ok
}

// IsBasic reports whether the underlying type of t is basic, with any of the given properties.
func IsBasic(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

// IsPointer reports whether the underlying type of t is a pointer.
func IsPointer(t types.Type) bool { return Is[*types.Pointer](t) }

// IsGeneric reports whether t is a type parameter.
func IsGeneric(t types.Type) bool {
	_, generic := types.Unalias(t).(*types.TypeParam)
	return generic
}

// IsInterface is like [types.IsInterface], but false of a type parameter.
func IsInterface(t types.Type) bool { return Is[*types.Interface](t) && !IsGeneric(t) }

// CanBeNil reports whether nil is a value of t.
func CanBeNil(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Pointer, *types.Map, *types.Slice, *types.Chan, *types.Signature:
		return true
	}
	return IsInterface(t)
}

// Deref returns what t points to, or t if it is no pointer.
func Deref(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

// Named returns the named type that t is or points to, or nil.
func Named(t types.Type) *types.Named {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, _ := types.Unalias(t).(*types.Named)
	return named
}

// Name returns the name of [Named], with its package's path and without type
// arguments, as in "net/http.Response". It returns "" if there is none.
func Name(t types.Type) string {
	if named := Named(t); named != nil && named.Obj().Pkg() != nil {
		return named.Obj().Pkg().Path() + "." + named.Obj().Name()
	}
	return ""
}

// Method returns the exported method with the given name of a variable of type t, or nil.
func Method(t types.Type, name string) *types.Func {
	found, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
	method, _ := found.(*types.Func)
	return method
}

// IsAbstract reports whether fn is the method of an interface.
func IsAbstract(fn *types.Func) bool {
	recv := fn.Signature().Recv()
	return recv != nil && types.IsInterface(recv.Type())
}

// Params returns the receiver of a function, if it has one, and then its parameters.
func Params(sig *types.Signature) []*types.Var {
	params := make([]*types.Var, 0, 1+sig.Params().Len())
	if sig.Recv() != nil {
		params = append(params, sig.Recv())
	}
	return slices.AppendSeq(params, sig.Params().Variables())
}

// ReturnsError reports whether the last result of a function is an error.
func ReturnsError(sig *types.Signature) bool {
	n := sig.Results().Len()
	return n > 0 && IsError(sig.Results().At(n-1).Type())
}

// DeclaredMethod returns the method that t itself declares for an interface's
// method. It returns nil if there is none, or if it is promoted from a field.
func DeclaredMethod(t types.Type, abstract *types.Func) *types.Func {
	found, index, _ := types.LookupFieldOrMethod(t, false, abstract.Pkg(), abstract.Name())
	if method, ok := found.(*types.Func); ok && len(index) == 1 && !IsAbstract(method) {
		return method
	}
	return nil
}

// IsPointerOrInterface reports whether a copy of a t leads to the same object as its original.
func IsPointerOrInterface(t types.Type) bool { return IsPointer(t) || types.IsInterface(t) }

// Field returns a field of the struct that t is or points to. It returns nil for a type parameter.
func Field(t types.Type, index int) *types.Var {
	if fields, ok := Deref(t).Underlying().(*types.Struct); ok {
		return fields.Field(index)
	}
	return nil
}
