package deadstore

import (
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// styleRules tells a matter of style from a lost value.
var styleRules = check.Rules[uselessStore]{
	{Name: "no-information", Level: check.Strict, Applies: onStore(losesNothing),
		Doc: "the value is empty, such as 0, nil, -1, &T{}, make(...) or NewT(), and nothing shows that it was meant for another variable or for later code"},
	{Name: "bookkeeping", Level: check.Strict, Applies: onWrite(isBookkeeping),
		Doc: "the store completes a pattern whose other stores are read, and no work is lost: it is the last of several steps of a position " +
			"or of several like blocks, half of a swap, or one of two fields that are copied together"},
	{Name: "default", Level: check.Strict, Applies: onWrite(isDefault),
		Doc: "inner blocks replace the value in a declaration, and it is no number, no literal that is filled from variables, and comes from no call"},
	{Name: "spare-result", Level: check.Strict, Applies: func(s uselessStore) bool { return s.Kind == flow.Write && isSpareResult(s.fn, s) },
		Doc: "a name stands in place of _ beside an error, an ok or another result of an action, as in n, err = w.Write(b), " +
			"unless the same function gives the variable its next value"},
	{Name: "context", Level: check.Strict, Applies: onWrite(keepsContextCurrent),
		Doc: "it is the ctx of ctx, span := start(ctx), and comes with no cancel function"},
	{Name: "blank-function", Level: check.Strict, Applies: func(s uselessStore) bool { return s.fn.SSA.Name() == "_" },
		Doc: "the function is named _, and is only there to be compiled"},
	{Name: "passed-on", Level: check.Strict, Applies: onStore(isPassedOn),
		Doc: "a local struct is passed on to a function which happens not to need the field, or every field of a copy is set again"},
	{Name: "complete-object", Level: check.Strict, Applies: onStore(completesObject),
		Doc: "a field of an object from new(T) or &T{} is set for completeness, and nothing overwrites it"},
	{Name: "skipped-test", Level: check.Strict, Applies: func(s uselessStore) bool { return precedesSkip(s.Step) },
		Doc: "a test is skipped just after it"},
	{Name: "test-step", Level: check.Strict, Applies: func(s uselessStore) bool { return isRepeatedStepOfTest(s.fn, s) },
		Doc: "in a test, a result other than an error is assigned to an earlier variable or beside a call's other results, or an argument is overwritten"},
	{Name: "marked-unused", Level: check.Strict, Applies: func(s uselessStore) bool { return isMarkedUnused(s.Var) },
		Doc: "only a _ = v reads the variable"},
	{Name: "benchmark", Level: check.Strict, Applies: func(s uselessStore) bool { return s.feedsItself && isBenchmarkWork(s.fn, s.Step) },
		Doc: "a counter gives a benchmark's loop a body"},
	{Name: "unevaluated-use", Level: check.Strict, Applies: func(s uselessStore) bool { return lastUnevaluatedUse(s.fn, s.Var.Root) > s.Pos() },
		Doc: "the variable is next mentioned in a constant, such as len(array), or in code that cannot run"},
}

func onStore(applies func(*check.Func, *flow.Step) bool) func(uselessStore) bool {
	return func(s uselessStore) bool { return applies(s.fn, s.Step) }
}

// onWrite is onStore for a rule about the stores that replace a whole value.
func onWrite(applies func(*check.Func, *flow.Step) bool) func(uselessStore) bool {
	return func(s uselessStore) bool { return s.Kind == flow.Write && applies(s.fn, s.Step) }
}
