package nilderef

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// A result is one of a function's results, by position.
type result struct {
	of    *types.Func
	index int
}

// A tally counts the calls in a package that test a result for nil, and those that do not.
type tally struct {
	tested, untested int
	dropped          int // those that drop the error beside it
}

// maxOversights is how many callers may forget a nil test by accident.
const maxOversights = 2

// isTrustedByCallers reports whether most of the package's calls take a result
// as it comes. Its authors then know when it is nil, as for the user of a session.
func (f finding) isTrustedByCallers() bool {
	if f.kind != missingResult && !f.isNilOnSome() || f.missing.Model != "" {
		return false
	}
	t := (*check.Survey(f.fn.Package, countNilTests))[f.result]
	return t.untested > max(maxOversights, t.tested)
}

// isOftenDropped reports whether the package's authors know when a function of their own fails.
func (f finding) isOftenDropped() bool {
	return f.result.of != nil && f.result.of.Pkg() == f.fn.Pass.Pkg && (*check.Survey(f.fn.Package, countNilTests))[f.result].dropped > maxOversights
}

func countNilTests(tallies *map[result]tally, f *flow.Func) {
	if *tallies == nil {
		*tallies = make(map[result]tally)
	}
	tested := make(map[*flow.Var]bool)
	for _, s := range f.Steps {
		if read := nilness.NilTested(s); read != nil && read.Var != nil {
			tested[read.Var] = true
		}
	}
	for _, call := range f.Steps {
		if call.Kind != flow.Call || call.Callee() == nil {
			continue
		}
		for i, value := range call.Results() {
			if write := storeOf(value); write != nil && write.Var != nil {
				r := result{call.Callee().Origin(), i}
				t := (*tallies)[r]
				if tested[write.Var] {
					t.tested++
				} else {
					t.untested++
				}
				if storeOf(call.Results()[len(call.Results())-1]) == nil {
					t.dropped++
				}
				(*tallies)[r] = t
			}
		}
	}
}

// argumentsRuleOut reports whether the caller may know that its callee does not take the path to a nil result.
func (f finding) argumentsRuleOut() bool {
	if f.kind != missingResult {
		return false
	}
	needed := f.missing.Args
	for i, arg := range f.fn.Target(f.start).Args {
		value := f.fn.Likely().Value(arg)
		if arg.Kind == flow.Const {
			value = constants.Domain().Evaluate(arg, nil) // also of a named flag, which the engine takes for a build setting
		}
		switch {
		case !needed.Allows(nilness.Pattern{}.With(i, value)):
			return true
		case (needed.Zero | f.missing.Tested).Has(i) && !value.IsZero() && isTestedBefore(arg, f.start):
			return true
		case f.missing.Tested.Has(i) && (arg.Builtin() == "append" || typesx.Is[*types.Slice](arg.Type()) && literalOf(arg) != nil):
			return true // it is the empty list that gives no result
		case needed.Zero.Has(i):
			if !value.IsZero() && (arg.Type() == nil || typesx.CanBeNil(arg.Type())) {
				return true // few arguments are nil
			}
		case f.missing.Tested.Has(i) && !needed.NonZero.Has(i) && (value.IsConstant() || isPackageValue(arg)):
			return true
		}
	}
	return false
}

// isPackageValue reports whether s reads a package-level struct, which serves as a constant.
func isPackageValue(s *flow.Step) bool {
	if !isLoad(s) {
		return false
	}
	_, isGlobal := s.Args[0].SSA.(*ssa.Global)
	return isGlobal && typesx.Is[*types.Struct](s.Type())
}

// isTestedBefore reports whether a branch has looked at an argument, or at its length or a field of it.
func isTestedBefore(arg, call *flow.Step) bool {
	return arg.Expr != nil && slices.ContainsFunc(arg.Expr.Steps, func(s *flow.Step) bool {
		user := s.User
		for user != nil && (user.Kind == flow.Compute || user.Builtin() == "len") {
			user = user.User
		}
		return user != nil && user.Kind == flow.Branch && user.Index < call.Index
	})
}
