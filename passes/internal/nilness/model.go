package nilness

import (
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

// byConvention is the summary of a function whose body is not known: beside an
// error, the first result is zero. The others may well tell of the attempt, as may
// one of type any, and a function may be a cleanup that is always to be called.
func byConvention(results *types.Tuple) Summary {
	if !endsInError(results) {
		return Summary{}
	}
	err, first := only(results.Len()-1), results.At(0).Type()
	failure := Pattern{NonZero: err}
	_, isFunc := first.Underlying().(*types.Signature)
	if results.Len() > 1 && !isFunc && !types.Identical(first, types.Universe.Lookup("any").Type()) {
		failure.Zero = only(0)
	}
	return Summary{Outcomes: []Outcome{{Results: failure}, {Results: Pattern{Zero: err}}}}
}

// modelled holds the traits that bear on a Summary.
const modelled = models.MayBeNil | models.NeverNil | models.NilOnFailure | models.UsableOnFailure | models.ZeroIfFalse | models.TestsError

// withModel returns what is known of fn, given s from its body.
func withModel(s Summary, fn *types.Func, m models.Model) Summary {
	first := only(0)
	switch {
	case m.Is(models.MayBeNil):
		s.Outcomes, s.Exact = byConvention(fn.Signature().Results()).Outcomes, false
		s.Missing = []Missing{{Chain: calls.Chain{{In: fn.Name(), Does: "can return nil"}}, Model: m.Cite("its result can be nil with no error")}}
	case m.Is(models.NeverNil) && !m.BuiltIn():
		s.Missing = slices.DeleteFunc(slices.Clone(s.Missing), func(path Missing) bool { return path.Result == 0 })
	case m.Is(models.NeverNil):
		return Summary{Outcomes: []Outcome{{Results: Pattern{NonZero: first}}}, Exact: true}
	case m.Is(models.TestsError):
		// Only a nil target, which nobody passes, matches a nil error.
		return Summary{Outcomes: []Outcome{{Pattern{Zero: first}, Pattern{Zero: first}}, {Args: Pattern{NonZero: first}}}}
	case m.Is(models.NilOnFailure):
		return byConvention(fn.Signature().Results())
	case m.Is(models.ZeroIfFalse):
		return Summary{Outcomes: []Outcome{{Results: Pattern{Zero: first | only(1)}}, {Results: Pattern{NonZero: only(1)}}}}
	case m.Is(models.UsableOnFailure):
		return Summary{}
	}
	return s
}
