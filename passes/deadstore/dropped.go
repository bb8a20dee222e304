package deadstore

import (
	"go/types"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// isMeantToBeUsed picks the dropped results that the default level reports.
func isMeantToBeUsed(fn *check.Func, call *flow.Step) bool {
	if fn.InTest() || fn.SSA.Name() == "_" {
		return false // tests call a function to time it, or to see whether it panics
	}
	return isBuilder(call) || !isCalledForPanic(fn, call) && !isEmptyAction(fn, call) && !endsAction(call)
}

// isCalledForPanic reports whether the call may be there to check its arguments.
// A predicate that can panic often is, as a parser's expect or accept.
func isCalledForPanic(fn *check.Func, call *flow.Step) bool {
	callee := call.Callee()
	isPredicate := types.Identical(callee.Signature().Results().At(0).Type(), types.Typ[types.Bool])
	return call.MayPanic && (isPredicate || names.Assertion.Matches(callee.Name()) || names.Crash.Matches(fn.SSA.Name()))
}

// endsAction reports whether the call only fetches the outcome of another that has
// done the work, as in client.Del(key).Result(). A dropped error is errcheck's to report.
func endsAction(call *flow.Step) (ends bool) {
	signature := call.Callee().Signature()
	if signature.Recv() == nil || !check.IsError(signature.Results().At(signature.Results().Len()-1).Type()) {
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
	return fn.Summary(call).Purity == flow.SelfContained && check.IsError(results.At(results.Len()-1).Type())
}
