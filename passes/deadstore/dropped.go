package deadstore

import (
	"go/types"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

type droppedResult struct {
	fn   *check.Func
	call *flow.Step
}

var droppedRules = check.Rules[droppedResult]{
	{Name: "dropped-in-test", Level: check.Strict, Applies: func(d droppedResult) bool { return d.fn.InTest() },
		Doc:     "a test drops a result, as when it times a call or sees whether it panics",
		Example: "for b.Loop() { strings.ToUpper(s) }"},
	{Name: "called-for-effect", Level: check.Strict, Applies: droppedResult.isCalledForEffect,
		Doc:     "the call whose result is dropped checks its arguments, has nothing to do for this type, or only fetches the outcome of an action",
		Example: "client.Del(key).Result()"},
}

func (d droppedResult) isCalledForEffect() bool {
	return !models.Is(d.call.Callee(), models.OnlyResult) && (isCalledForPanic(d.fn, d.call) || isEmptyAction(d.fn, d.call) || endsAction(d.call))
}

// isCalledForPanic reports whether the call may be there to check its arguments.
// A predicate that can panic often is, as a parser's expect or accept.
func isCalledForPanic(fn *check.Func, call *flow.Step) bool {
	callee := call.Callee()
	isPredicate := types.Identical(callee.Signature().Results().At(0).Type(), types.Typ[types.Bool])
	return call.MayPanic && (isPredicate || refusesArguments(fn, call) || names.Assertion.Matches(callee.Name()) || names.Crash.Matches(fn.SSA.Name()))
}

// endsAction reports whether the call only fetches the outcome of another that has
// done the work, as in client.Del(key).Result(). A dropped error is errcheck's to report.
func endsAction(call *flow.Step) (ends bool) {
	signature := call.Callee().Signature()
	if signature.Recv() == nil || !typesx.IsError(signature.Results().At(signature.Results().Len()-1).Type()) {
		return false
	}
	check.Operands(call.Args[1], func(s *flow.Step) bool {
		ends = ends || s.Kind == flow.Call && s.Clobbers
		return !ends
	})
	return ends
}

// isEmptyAction reports whether the callee looks like an action that has nothing
// to do for this type, such as a Close or a Write that only returns a nil error.
func isEmptyAction(fn *check.Func, call *flow.Step) bool {
	results := call.Callee().Signature().Results()
	return fn.Summary(call).Purity == flow.SelfContained && typesx.IsError(results.At(results.Len()-1).Type())
}

// refusesArguments reports whether the callee says panic, and is declared in this package.
func refusesArguments(fn *check.Func, call *flow.Step) bool {
	return call.Callee().Pkg() == fn.Pass.Pkg && fn.Stop(call) != buildflow.Returns
}
