package nilness

import "go/types"

var errorType = types.Universe.Lookup("error").Type()

func isError(t types.Type) bool { return types.Identical(t, errorType) }

func isBool(t types.Type) bool { return types.Identical(t, types.Typ[types.Bool]) }

func isGeneric(t types.Type) bool {
	_, generic := types.Unalias(t).(*types.TypeParam)
	return generic
}

func isInterface(t types.Type) bool { return types.IsInterface(t) && !isGeneric(t) }

func isPointer(t types.Type) bool {
	_, ok := t.Underlying().(*types.Pointer)
	return ok
}

// CanBeNil reports whether nil is a value of t.
func CanBeNil(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Pointer, *types.Map, *types.Slice, *types.Chan, *types.Signature:
		return true
	}
	return isInterface(t)
}

// Failure returns the results of a call that fails: the last is an error that is
// not nil, or false. It reports false if the last is of another type, or the only one.
func Failure(results *types.Tuple) (Pattern, bool) {
	last := results.Len() - 1
	switch {
	case last < 1 || only(last) == 0:
	case isError(results.At(last).Type()):
		return Pattern{NonZero: only(last)}, true
	case isBool(results.At(last).Type()):
		return Pattern{Zero: only(last)}, true
	}
	return Pattern{}, false
}

// endsInError reports whether there are several results, of which the last is an error.
func endsInError(results *types.Tuple) bool {
	failure, _ := Failure(results)
	return failure.NonZero != 0
}

// anyOf reports whether the type of any of vars matches.
func anyOf(vars *types.Tuple, match func(types.Type) bool) bool {
	for v := range vars.Variables() {
		if match(v.Type()) {
			return true
		}
	}
	return false
}
