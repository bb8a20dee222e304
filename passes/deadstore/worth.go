package deadstore

import (
	"cmp"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// isDeliberate reports whether a useless store is a matter of style rather than a lost value.
func isDeliberate(fn *check.Func, store uselessStore) bool {
	s := store.Step
	return isHabit(fn, s) || fn.SSA.Name() == "_" || givesUpReference(fn, s) || isPassedOn(s) || precedesSkip(s) ||
		isRepeatedStepOfTest(fn, s) || store.feedsItself && isBenchmarkWork(fn, s) || lastUnevaluatedUse(fn, s.Var.Root) > s.Pos()
}

// givesUpReference reports whether store is a p = nil that speaks to the reader or
// the garbage collector. On a parameter with no work left, it was meant for the caller.
func givesUpReference(fn *check.Func, store *flow.Step) bool {
	v := store.Var
	if !assignsNil(fn, store) || v != v.Root || check.IsError(v.Type) {
		return false
	}
	if v.Role == flow.Local || v.Role == flow.Captured && v.Object != nil && v.Object.Kind() == types.LocalVar {
		return true
	}
	next := search.After(store, func(s *flow.Step) bool { return s.Kind == flow.Call })
	return len(next.Steps) > 0 || next.Partial
}

// isPassedOn reports whether the variable goes on to be used as a whole, although
// that use happens to need nothing from this store: a copy whose every field is
// set again, or an option that the callee ignores today. A write to a copy that
// was meant for the original is a mistake all the same, and the one to report
// rather than the making of the copy.
func isPassedOn(store *flow.Step) bool {
	root := store.Var.Root
	if copyOf(store) != "" {
		return false
	}
	isUse := func(s *flow.Step) bool {
		if store.Var == root && !store.Partial && len(root.Parts) > 0 && s.Var != nil && s.Var.Root == root {
			return s.Kind == flow.Read || s.Kind == flow.Escape || isAssignment(s) && (s.Var != root || s.Partial)
		}
		return slices.ContainsFunc(s.Args, func(arg *flow.Step) bool {
			return arg.Kind == flow.Address && arg.Var != nil && arg.Var.Overlaps(store.Var)
		})
	}
	next := search.After(store, func(s *flow.Step) bool { return replaces(s, root) && s.Var == root || isUse(s) })
	return slices.ContainsFunc(next.Steps, isUse)
}

// isRepeatedStepOfTest reports whether a test assigns a call's result as its other
// steps do, although this step needs only the call. A lost error is never that.
func isRepeatedStepOfTest(fn *check.Func, store *flow.Step) bool {
	if !fn.InTest() || store.Kind != flow.Write || store.Var != store.Var.Root || check.IsError(store.Var.Type) {
		return false
	}
	value := store.Args[0]
	_, isOneOfSeveral := value.SSA.(*ssa.Extract)
	return isOneOfSeveral || advances(store) && !readsOnlyItself(store) || value.Kind == flow.Call && value.Clobbers && value.Builtin() == "" && !store.Initializes
}

// readsOnlyItself reports whether nothing but its own updates reads the variable of store.
func readsOnlyItself(store *flow.Step) bool {
	return !slices.ContainsFunc(store.Var.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Read && s.User != nil && (s.User.User == nil || s.User.User.Var != store.Var)
	})
}

// precedesSkip reports whether the store is dead because a test is skipped for now.
func precedesSkip(store *flow.Step) bool {
	last := store.Block.Steps[len(store.Block.Steps)-1]
	return last.Kind == flow.Call && len(store.Block.Succs) == 0 && last.Callee() != nil && names.Skip.Matches(last.Callee().Name())
}

// isBenchmarkWork reports whether a self-update is there to give a benchmark's loop a body.
func isBenchmarkWork(fn *check.Func, store *flow.Step) bool {
	outermost := fn.SSA
	for outermost.Parent() != nil {
		outermost = outermost.Parent()
	}
	return fn.InTest() && (names.Benchmark.Matches(outermost.Name()) || names.Sink.Matches(store.Var.Name)) && copyOf(store) == ""
}

// mergeErrorRuns keeps the first of each run of errors that overwrite one another,
// since they come of one decision not to check them. The stores must be in order.
// It returns the rest of each run by its first store.
func mergeErrorRuns(fn *check.Func, stores []uselessStore) (kept []uselessStore, runs map[*flow.Step][]*flow.Step) {
	firstOf := make(map[*flow.Step]*flow.Step)
	runs = make(map[*flow.Step][]*flow.Step)
	for _, s := range stores {
		if s.feedsItself || !assignsError(fn, s.Step) {
			kept = append(kept, s)
			continue
		}
		first := cmp.Or(firstOf[s.Step], s.Step)
		if first == s.Step {
			kept = append(kept, s)
		} else {
			runs[first] = append(runs[first], s.Step)
		}
		for _, next := range fateOf(s.Step).overwrites {
			firstOf[next] = cmp.Or(firstOf[next], first)
		}
	}
	return kept, runs
}

// repeatsMistake reports whether store fills one more field of a local that has a
// finding already, as when a header is decoded and only partly used.
func repeatsMistake(fn *check.Func, store *flow.Step) bool {
	return store.Var != store.Var.Root && copyOf(store) == "" && !fn.Blame(store.Var.Root)
}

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
