package held

import (
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// An occurrence is an event at one of the steps where it may happen.
type occurrence struct {
	*Event
	mayNotRun bool // some path to here has not passed its defer statement
}

// schedule puts each event at the steps where it may happen, and adds the exits.
func schedule(fn *check.Func, events []*Event) *Result {
	r := &Result{fn: fn, at: make(map[*flow.Step][]occurrence)}
	deferred := make(map[*flow.Step][]*Event)
	for _, e := range events {
		if len(e.Object.Events) == 0 {
			e.Object.index, r.objects = len(r.objects), append(r.objects, e.Object)
		}
		if e.Object.Events = append(e.Object.Events, e); e.Deferred {
			deferred[e.Step] = append(deferred[e.Step], e)
		} else {
			r.at[e.Step] = append(r.at[e.Step], occurrence{Event: e})
		}
	}
	for _, s := range fn.Steps {
		_, panics := s.SSA.(*ssa.Panic)
		panics = panics && !s.Implicit
		if len(deferred) > 0 && (panics || s.RunsDeferred()) {
			r.at[s] = appendDeferred(r.at[s], fn.Graph(), s, deferred)
		}
		if panics || s.Kind == flow.Return {
			r.at[s] = append(r.at[s], occurrence{Event: &Event{Step: s, Kind: Exit}})
		}
	}
	return r
}

// appendDeferred appends the events of the deferred calls that may run at exit.
func appendDeferred(all []occurrence, f *flow.Func, exit *flow.Step, deferred map[*flow.Step][]*Event) []occurrence {
	may, must := f.Deferred(exit) // in the same order
	for _, statement := range may {
		sure := len(must) > 0 && must[0] == statement
		if sure {
			must = must[1:]
		}
		for _, e := range deferred[statement] {
			all = append(all, occurrence{e, !sure})
		}
	}
	return all
}
