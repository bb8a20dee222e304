package deadstore

import (
	"cmp"
	"slices"

	"github.com/flowvet/flowvet/passes/internal/check"
)

func run(fn *check.Func) {
	for _, call := range droppedResults(fn) {
		if droppedRules.Admit(fn, call.Pos(), droppedResult{fn, call}) {
			reportDroppedResult(fn, call)
		}
	}
	stores := slices.DeleteFunc(findUselessStores(fn), func(s uselessStore) bool { return !styleRules.Admit(fn, s.Pos(), s) })
	if len(stores) == 0 {
		return
	}
	slices.SortStableFunc(stores, func(a, b uselessStore) int { return cmp.Compare(a.Index, b.Index) })
	lost := findLostErrors(fn, stores)
	for _, s := range stores {
		switch {
		case !repeatRules.Admit(fn, s.Pos(), storeAmongOthers{s, lost}):
		case s.feedsItself:
			reportSelfUpdate(fn, s.Step)
		case s.Implicit:
			reportArgument(fn, s.Step)
		case fn.Level == check.Strict:
			reportStore(fn, s.Step, nil)
		default:
			reportStore(fn, s.Step, lost.runs[s.Step])
		}
	}
}
