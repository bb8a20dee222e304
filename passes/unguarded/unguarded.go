package unguarded

import (
	"cmp"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
)

func run(fn *check.Func) {
	reportLoopGoroutines(fn)
	if !fn.Calls.Locks.MayLock() && !fn.Calls.Models.HasOwn() {
		return
	}
	x := check.Memo[index](fn.Package)
	if x.pkg == nil {
		*x = index{
			pkg: fn.Pass.Pkg, mutexes: make(map[any]map[mutexes.Class]bool), accesses: make(map[datum][]*access),
			calls: make(map[any][]call), values: make(map[any]bool), readSideWrites: make(map[mutexes.Class][]*access),
			unlocked: make(map[query]*function), locked: make(map[query]bool), firstWait: make(map[*function]int),
		}
	}
	if fn.InTest() {
		return // a test knows when nothing else runs, and is no caller to learn from
	}
	f := &function{Func: fn, index: x, key: fn.Cursor.Node()}
	if object, declared := fn.SSA.Object().(*types.Func); declared {
		f.key = object
	}
	for _, s := range fn.Steps {
		f.addCall(s)
		if a := f.accessAt(s); a != nil && !f.isInit() {
			if x.accesses[a.datum] == nil {
				x.data = append(x.data, a.datum)
			}
			x.accesses[a.datum] = append(x.accesses[a.datum], a)
		}
	}
}

// finish compares the accesses of each datum with one another.
func finish(p *check.Package) {
	x := check.Memo[index](p)
	var found []finding
	for _, d := range x.data {
		u := newUsage(x.accesses[d])
		for _, a := range u.writes {
			x.noteReadSideWrite(a)
		}
		found = append(found, u.findings()...)
	}
	// Of the findings for one function and guard, the first at the lowest level is reported.
	slices.SortStableFunc(found, func(a, b finding) int { return cmp.Compare(a.step.Pos(), b.step.Pos()) })
	for _, near := range []bool{true, false} {
		for _, f := range found {
			if f.isNarrow() == near && f.rules().Admit(f.in.Func, f.step.Pos(), f) && p.Blame([2]any{f.in, f.guard}) {
				f.in.Report(f.claim())
			}
		}
	}
}
