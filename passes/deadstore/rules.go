package deadstore

import (
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// styleRules tells a matter of style from a lost value.
var styleRules = check.Rules[uselessStore]{
	{Name: "no-information", Level: check.Strict, Applies: onStore(losesNothing),
		Doc:     "the value is empty, such as 0, nil, -1, &T{} or make(...), and nothing shows that it was meant for another variable or for later code",
		Example: "n := 0; n = count()"},
	{Name: "bookkeeping", Level: check.Strict, Applies: onWrite(isBookkeeping),
		Doc:     "the store completes a pattern whose other stores are read, and no work is lost",
		Example: "a := b[pos]; pos++; c := b[pos]; pos++"},
	{Name: "default", Level: check.Strict, Applies: onWrite(isDefault),
		Doc:     "a declaration gives a value that costs nothing and is no number, and inner blocks or a nil always replace it",
		Example: `mode := "r"; if w { mode = "w" } else { mode = "a" }`},
	{Name: "spare-result", Level: check.Strict, Applies: uselessStore.isSpareResult,
		Doc:     "a name stands in place of _ for one result, and the statement is there for the others",
		Example: "ctx, span := start(ctx); defer span.End()"},
	{Name: "passed-on", Level: check.Strict, Applies: onStore(isPassedOn),
		Doc:     "a local struct is passed on to a function that happens not to need the field, or every field of a copy is set again",
		Example: "opts.Retries = 3; run(&opts)"},
	{Name: "test-step", Level: check.Strict, Applies: func(s uselessStore) bool { return isRepeatedStepOfTest(s.fn, s) },
		Doc:     "a test assigns a result other than an error, as its other steps do, although this step needs only the work",
		Example: "got = parse(a); got = parse(b); check(got)"},
	{Name: "copy-test", Level: check.Strict, Applies: onWrite(testsCopy),
		Doc:     "a test changes a field of a struct that has been copied, or of the copy, to show that the other stays as it was",
		Example: "b := a.Clone(); b.n = 9; check(a.n == 1)"},
	{Name: "benchmark", Level: check.Strict, Applies: func(s uselessStore) bool { return s.feedsItself && isBenchmarkWork(s.fn, s.Step) },
		Doc:     "a counter gives the loop of a benchmark something to do",
		Example: "for b.Loop() { sum += f() }"},
	{Name: "unevaluated-use", Level: check.Strict, Applies: uselessStore.hasUseThatNeverRuns,
		Doc:     "the variable is next mentioned in a constant, or in code that cannot run",
		Example: "x := load(); os.Exit(1); use(x)"},
}

func onStore(applies func(*check.Func, *flow.Step) bool) func(uselessStore) bool {
	return func(s uselessStore) bool { return applies(s.fn, s.Step) }
}

// onWrite is onStore for a rule about the stores that replace a whole value.
func onWrite(applies func(*check.Func, *flow.Step) bool) func(uselessStore) bool {
	return func(s uselessStore) bool { return s.Kind == flow.Write && applies(s.fn, s.Step) }
}
