package deadstore

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ast/edge"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/liveness"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A uselessStore is an assignment, or the passing of an argument, on whose value nothing depends.
type uselessStore struct {
	*flow.Step
	fn *check.Func
	// feedsItself says that the value is read, but only to update its own variable.
	feedsItself bool
	// keepsResult says that the value is one of several results, of which some may be read.
	keepsResult bool
}

// findUselessStores returns the stores after which their variable is not live,
// counting no read that only updates the same variable.
func findUselessStores(fn *check.Func) (stores []uselessStore) {
	if !slices.ContainsFunc(fn.Steps, isAssignment) {
		return nil
	}
	// What is dead is dead without the self-updates too, so most functions need only one solution.
	updates := findSelfUpdates(fn.Graph())
	var live *liveness.Result
	if updates == nil {
		live = fn.Liveness()
	} else {
		live = must.Get(liveness.AnalyzeWithout(fn.Graph(), updates.has))
	}
	useless := slices.DeleteFunc(live.DeadStores(), func(s *flow.Step) bool { return !isAssignment(s) && !isOverwrittenArgument(s) })
	if len(useless) == 0 {
		return nil
	}

	dead := make(map[*flow.Step]bool)
	endsDead := make(map[*flow.Var]bool)
	for _, s := range fn.Liveness().DeadStores() {
		dead[s] = true
		endsDead[s.Var] = endsDead[s.Var] || updates.has(s)
	}
	for _, s := range useless {
		// Any other is read, by an update that is among the stores.
		if dead[s] || updates.has(s) && !endsDead[s.Var] {
			stores = append(stores, uselessStore{Step: s, fn: fn, feedsItself: !dead[s], keepsResult: keepsSomeResult(s, dead)})
		}
	}
	return stores
}

func keepsSomeResult(store *flow.Step, dead map[*flow.Step]bool) bool {
	tuple := tupleOf(store)
	return tuple != nil && slices.ContainsFunc(tuple.Results(), func(result *flow.Step) bool {
		return result != nil && result.User != nil && !dead[result.User]
	})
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

// droppedResults returns the calls that stand as statements, although they have
// a result and change nothing.
func droppedResults(fn *check.Func) (calls []*flow.Step) {
	for _, s := range fn.Steps {
		if _, isCall := s.Syntax().(*ast.CallExpr); !isCall || s.Kind != flow.Call ||
			check.WithParens(s.Cursor).ParentEdgeKind() != edge.ExprStmt_X {
			continue
		}
		if callee := s.Callee(); callee != nil && callee.Signature().Results().Len() > 0 && (!s.Clobbers || models.Is(s.Callee(), models.OnlyResult)) {
			calls = append(calls, s)
		}
	}
	return calls
}
