package deadstore

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/liveness"
	"github.com/flowvet/flowvet/passes/internal/check"
)

func run(fn *check.Func) {
	if !slices.ContainsFunc(fn.Steps, isAssignment) {
		return
	}
	// What is dead is dead without the self-updates too, so most functions need only this.
	updates := findSelfUpdates(fn.Func.Func)
	var live *liveness.Result
	if updates == nil {
		live = fn.Liveness()
	} else {
		live = check.Must(liveness.AnalyzeWithout(fn.Func.Func, updates.has))
	}
	useless := slices.DeleteFunc(live.DeadStores(), func(s *flow.Step) bool {
		return !isAssignment(s) && !isOverwrittenArgument(s) || !fn.Strict && isDeliberate(fn, s)
	})
	if len(useless) == 0 {
		return
	}

	dead := make(map[*flow.Step]bool)
	endsDead := make(map[*flow.Var]bool)
	for _, s := range fn.Liveness().DeadStores() {
		dead[s] = true
		endsDead[s.Var] = endsDead[s.Var] || updates.has(s)
	}
	for _, s := range useless {
		switch {
		case dead[s] && s.Implicit:
			reportArgument(fn, s)
		case dead[s]:
			reportStore(fn, s)
		case !updates.has(s) || endsDead[s.Var]: // it is read, by an update that is reported
		case fn.Strict || !isBenchmarkWork(fn, s):
			reportSelfUpdate(fn, s)
		}
	}
}

// isAssignment reports whether s is a store that the source spells out.
func isAssignment(s *flow.Step) bool {
	return (s.Kind == flow.Write || s.Kind == flow.Modify) && !s.Implicit
}

// isOverwrittenArgument reports whether s gives a parameter its argument, and the
// function goes on to use the name for something else. An unused parameter is no mistake.
func isOverwrittenArgument(s *flow.Step) bool {
	if !s.Initializes || s.Var.Role != flow.Parameter && s.Var.Role != flow.Receiver {
		return false
	}
	overwritten, read := false, false
	for _, other := range s.Var.Steps {
		overwritten = overwritten || isAssignment(other) && other.Var == s.Var
		read = read || other.Kind == flow.Read || other.Kind == flow.Escape
	}
	return overwritten && read
}

// replaces reports whether nothing is left of v's value after s.
func replaces(s *flow.Step, v *flow.Var) bool {
	return (s.Kind == flow.Write || s.Kind == flow.Declare) && s.Var.Covers(v)
}
