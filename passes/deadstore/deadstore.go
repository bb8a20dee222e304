package deadstore

import (
	"go/ast"
	"slices"
	"strings"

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

// isDeliberate reports whether a dead store is a matter of style rather than a lost value.
func isDeliberate(fn *check.Func, s *flow.Step) bool {
	if slices.Contains(fn.Zeroed(s), s.Var) {
		return true // only a way to declare the variable
	}
	if value := s.Assigned(); value != nil && fn.Info.Types[ast.Unparen(value)].IsNil() &&
		s.Var == s.Var.Root && s.Var.Role == flow.Local && !check.IsError(s.Var.Type) {
		return true // it marks the reference as given up
	}
	return isPassedOn(s) || precedesSkip(s) || hasUnevaluatedUse(fn, s)
}

// isPassedOn reports whether the variable goes on to be used as a whole, although
// that use happens to need nothing from this store: a copy whose every field is
// set again, or an option that the callee ignores today. A write to a copy that
// was meant for the original is a mistake all the same.
func isPassedOn(store *flow.Step) bool {
	root := store.Var.Root
	if len(root.Parts) == 0 && !store.Partial || copyOf(store) != "" {
		return false
	}
	isUse := func(s *flow.Step) bool {
		if store.Var == root && s.Var != nil && s.Var.Root == root {
			return s.Kind == flow.Read || s.Kind == flow.Escape
		}
		return slices.ContainsFunc(s.Args, func(arg *flow.Step) bool {
			return arg.Kind == flow.Address && arg.Var != nil && arg.Var.Overlaps(store.Var)
		})
	}
	next := check.After(store, func(s *flow.Step) bool { return replaces(s, root) && s.Var == root || isUse(s) })
	return slices.ContainsFunc(next.Steps, isUse)
}

// precedesSkip reports whether the store is dead because a test is skipped for now.
func precedesSkip(store *flow.Step) bool {
	last := store.Block.Steps[len(store.Block.Steps)-1]
	return last.Kind == flow.Call && len(store.Block.Succs) == 0 && last.Callee() != nil && strings.HasPrefix(last.Callee().Name(), "Skip")
}

// isBenchmarkWork reports whether a self-update is there to give a benchmark's loop a body.
func isBenchmarkWork(fn *check.Func, store *flow.Step) bool {
	outermost := fn.SSA
	for outermost.Parent() != nil {
		outermost = outermost.Parent()
	}
	return fn.InTest() && strings.HasPrefix(strings.ToLower(outermost.Name()), "bench") && copyOf(store) == ""
}

// replaces reports whether nothing is left of v's value after s.
func replaces(s *flow.Step, v *flow.Var) bool {
	return (s.Kind == flow.Write || s.Kind == flow.Declare) && s.Var.Covers(v)
}

// hasUnevaluatedUse reports whether the source goes on to mention the variable
// where nothing runs: in a constant such as len(array), or after a call that
// never returns, as when a test is skipped.
func hasUnevaluatedUse(fn *check.Func, store *flow.Step) bool {
	root := store.Var.Root
	for c := range fn.Cursor.Preorder((*ast.Ident)(nil)) {
		id := c.Node().(*ast.Ident)
		if id.Pos() <= store.Pos() || id.Name != root.Name || fn.Info.Uses[id] != root.Object {
			continue
		}
		if !slices.ContainsFunc(root.Steps, func(s *flow.Step) bool { return accountsFor(s, id) }) {
			return true
		}
	}
	return false
}

// accountsFor reports whether s may be what the mention of its variable at id does.
func accountsFor(s *flow.Step, id *ast.Ident) bool {
	if !s.Cursor.Valid() {
		return s.Kind == flow.Escape
	}
	if s.Kind == flow.Escape {
		for statement := range s.Cursor.Enclosing() {
			if n, ok := statement.Node().(ast.Stmt); ok {
				return n.Pos() <= id.Pos() && id.Pos() < n.End()
			}
		}
	}
	return s.Pos() <= id.Pos() && id.Pos() < s.End()
}
