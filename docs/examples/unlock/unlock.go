// Package unlock reports a mutex that a function releases on some paths only.
//
// Deprecated: Use the locks check, which knows when a function means to return with its lock.
package unlock

import (
	"cmp"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/buildflow"
)

// Analyzer is the check.
var Analyzer = buildflow.NewAnalyzer("unlock", "report a mutex that may still be locked at a return", check)

func check(pass *analysis.Pass, fn *buildflow.Func) {
	locks := mutexes(fn, flow.Call, "Lock", "RLock")
	unlocks := mutexes(fn, flow.Call, "Unlock", "RUnlock")
	defers := mutexes(fn, flow.Effect, "Unlock", "RUnlock")
	releases := func(s *flow.Step) []string { return append(unlocks(s), defers(s)...) }

	held := flow.SolveGenKill(fn.Func, flow.GenKill[string]{Gen: locks, Kill: releases})
	deferred := flow.SolveGenKill(fn.Func, flow.GenKill[string]{Gen: defers, Must: true})

	for _, s := range fn.Steps {
		if s.Kind != flow.Return {
			continue
		}
		for _, mutex := range held.Before(s) {
			// A function that never releases it is meant to return with it.
			releasesIt := func(s *flow.Step) bool { return slices.Contains(releases(s), mutex) }
			if slices.ContainsFunc(fn.Steps, releasesIt) && !slices.Contains(deferred.Before(s), mutex) {
				closingBrace := fn.Cursor.Node().End() - 1
				pass.Reportf(cmp.Or(s.Pos(), closingBrace), "%s may still be locked here", mutex)
			}
		}
	}
}

// mutexes returns a function that names the mutex on which a step uses one of the methods.
func mutexes(fn *buildflow.Func, kind flow.Kind, methods ...string) func(*flow.Step) []string {
	return func(s *flow.Step) []string {
		mutex, method := fn.Receiver(s), s.Callee()
		if s.Kind == kind && mutex != nil && slices.Contains(methods, method.Name()) && method.Pkg().Path() == "sync" {
			return []string{types.ExprString(mutex)}
		}
		return nil
	}
}
