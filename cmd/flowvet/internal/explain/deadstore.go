package explain

import (
	"fmt"
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/flow"
)

// deadStore shows where each path overwrites the value, or drops it.
func (q *inquiry) deadStore() {
	stores := q.stepsAt(q.at, func(s *flow.Step) bool { return s.Kind == flow.Write || s.Kind == flow.Modify })
	if len(stores) == 0 {
		return
	}
	store := stores[0]
	v, name := store.Var, q.textOf(store)
	updates := q.selfUpdates(store)
	var notes []report.Event
	for _, s := range updates {
		notes = append(notes, q.note(s, "%s is read only to update %[1]s", v))
	}
	q.list("Every read that the value reaches", notes)

	fates := q.fates(store, updates)
	start := name + " is assigned"
	if store.Implicit {
		start = name + " gets the caller's value"
	}
	tell := func(r route) telling {
		title, end := q.fate(store, r.to)
		return telling{title: title, start: start, end: end, along: func(s *flow.Step) string {
			if s.Kind == flow.Write && s.Var != v && v.Covers(s.Var) {
				return s.Var.Name + " is overwritten"
			}
			return ""
		}}
	}
	q.paths(fates, tell, "The other paths end in the same way", func(r route) report.Event { return tell(r).end })
	if len(fates) == 0 {
		q.list("No path from here ends", []report.Event{q.note(store, "%s", start)})
	}

	q.conclusion = "No path reads the value before it is overwritten or dropped."
	if updates != nil {
		q.conclusion = fmt.Sprintf("The value of %s goes nowhere but back into %[1]s.", v)
	}
}

// selfUpdates returns the writes of a variable that store's value flows into, one after another.
func (fn *function) selfUpdates(store *flow.Step) []*flow.Step {
	if !store.Var.AnyIn(fn.live().After(store)) {
		return nil
	}
	uses := fn.reaching().Chains()
	var updates []*flow.Step
	for queue := []*flow.Step{store}; len(queue) > 0; queue = queue[1:] {
		for _, s := range uses[queue[0]] {
			for s != nil && s.Kind != flow.Write {
				s = s.User
			}
			if s != nil && !slices.Contains(updates, s) {
				updates, queue = append(updates, s), append(queue, s)
			}
		}
	}
	slices.SortFunc(updates, fn.inSourceOrder)
	return updates
}

// fates returns a route to each place where the value of store is lost.
func (fn *function) fates(store *flow.Step, updates []*flow.Step) []route {
	v := store.Var
	routes := fn.search(quest{from: store, goal: func(s *flow.Step) bool {
		replaces := (s.Kind == flow.Write || s.Kind == flow.Declare) && s.Var.Covers(v) && !slices.Contains(updates, s)
		return replaces || isExit(s) || fn.isBeyondScope(s, v)
	}})
	// However many ways there are out of a scope, it has one end.
	best := make(map[report.Event]route)
	var ends []report.Event
	for _, r := range routes {
		_, end := fn.fate(store, r.to)
		if other, seen := best[end]; !seen || other.doubtful() && !r.doubtful() {
			best[end], ends = r, append(ends, end)
		}
	}
	slices.SortStableFunc(ends, byLine)
	routes = routes[:0]
	for _, end := range distinct(ends) {
		routes = append(routes, best[end])
	}
	return routes
}

func (fn *function) isBeyondScope(s *flow.Step, v *flow.Var) bool {
	return scopeOf(v) != nil && (s.Cursor.Valid() || s.Kind == flow.Return) && !inScope(v, fn.posOf(s))
}

// fate words how the value of store is lost at a step.
func (fn *function) fate(store, at *flow.Step) (title string, end report.Event) {
	v, verb := store.Var, "Dropped"
	_, panics := at.SSA.(*ssa.Panic)
	switch {
	case fn.isBeyondScope(at, v):
		end = fn.event(fn.point(scopeOf(v).End()-1), v.Root.Name+" goes out of scope")
	case at.Kind == flow.Declare:
		end = fn.note(at, "the next pass has a new %s", v.Root)
	case at.Kind == flow.Write && at == store:
		verb, end = "Overwritten", fn.note(at, "the next pass overwrites %s", v)
	case at.Kind == flow.Write && isReturned(at):
		verb, end = "Overwritten", fn.note(at, "returning a value overwrites %s", v)
	case at.Kind == flow.Write:
		verb, end = "Overwritten", fn.note(at, "%s is overwritten", at.Var)
	case panics:
		end = fn.note(at, "the function panics")
	case at.Kind != flow.Return:
		end = fn.note(at, "this call never returns")
	case v.Role == flow.Captured:
		end = fn.note(at, "the literal returns, and nothing reads %s after that", v)
	default:
		end = fn.note(at, "the function returns%s", withoutResult(v, at))
	}
	return fmt.Sprintf("%s on line %d", verb, end.Line), end
}

func withoutResult(v *flow.Var, ret *flow.Step) string {
	if statement, ok := ret.Syntax().(*ast.ReturnStmt); ok && len(statement.Results) > 0 {
		return ", without the value"
	}
	if v.Role == flow.Parameter || v.Role == flow.Receiver {
		return ", and the caller's value is as it was"
	}
	return ""
}
