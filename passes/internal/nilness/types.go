package nilness

import (
	"go/types"

	"github.com/flowvet/flowvet/internal/typesx"
)

// Failure returns the results of a call that fails: the last is an error that is
// not nil, or false. It reports false if the last is of another type, or the only one.
func Failure(results *types.Tuple) (Pattern, bool) {
	last := results.Len() - 1
	switch {
	case last < 1 || only(last) == 0:
	case typesx.IsError(results.At(last).Type()):
		return Pattern{NonZero: only(last)}, true
	case typesx.IsBool(results.At(last).Type()):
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
