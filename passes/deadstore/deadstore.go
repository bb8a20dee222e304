package deadstore

import (
	"cmp"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

func run(fn *check.Func) {
	for _, call := range droppedResults(fn) {
		if fn.Strict || isMeantToBeUsed(fn, call) {
			reportDroppedResult(fn, call)
		}
	}

	stores := findUselessStores(fn)
	var runs map[*flow.Step][]*flow.Step
	if !fn.Strict {
		stores = slices.DeleteFunc(stores, func(s uselessStore) bool { return isDeliberate(fn, s) })
		slices.SortStableFunc(stores, func(a, b uselessStore) int { return cmp.Compare(a.Index, b.Index) })
		stores, runs = mergeErrorRuns(fn, stores)
		stores = slices.DeleteFunc(withoutResultsBesideErrors(fn, stores), func(s uselessStore) bool { return repeatsMistake(fn, s.Step) })
	}
	for _, s := range stores {
		switch {
		case s.feedsItself:
			reportSelfUpdate(fn, s.Step)
		case s.Implicit:
			reportArgument(fn, s.Step)
		default:
			reportStore(fn, s.Step, runs[s.Step])
		}
	}
}
