package held

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/buildflow"
)

// schedule puts each event at the steps where it may happen, and adds the exits.
func schedule(fn *buildflow.Func, events []*Event) *Result {
	r := &Result{fn: fn, at: make(map[*flow.Step][]*Event)}
	deferred := make(map[*flow.Step][]*Event)
	for _, e := range events {
		if r.add(e); e.Deferred {
			deferred[e.Step] = append(deferred[e.Step], e)
		} else {
			r.at[e.Step] = append(r.at[e.Step], e)
		}
	}
	for _, s := range fn.Steps {
		_, panics := s.SSA.(*ssa.Panic)
		panics = panics && !s.Implicit
		if len(deferred) > 0 && (panics || s.RunsDeferred()) {
			pending, _ := fn.Deferred(s)
			for _, statement := range pending {
				r.at[s] = append(r.at[s], deferred[statement]...)
			}
		}
		if panics || s.Kind == flow.Return {
			r.at[s] = append(r.at[s], r.add(&Event{Step: s, Kind: Exit}))
		}
	}
	return r
}

func (r *Result) add(e *Event) *Event {
	e.index, r.events = len(r.events), append(r.events, e)
	return e
}

// surelyPending reports whether every path to s has passed the defer statement of e.
func (r *Result) surelyPending(e *Event, s *flow.Step) bool {
	_, must := r.fn.Deferred(s)
	return slices.Contains(must, e.Step)
}

// MayFollow reports whether the facts allow that an event which matches comes
// next after e. If they do not, [Result.Follow] need not be asked.
func (r *Result) MayFollow(fact Fact, match func(next *Event) bool) bool {
	for s, events := range r.at {
		var holds, known bool
		for _, e := range events {
			if e.Thing != fact.Thing && e.Kind != Exit {
				continue
			}
			if !known {
				holds, known = slices.Contains(r.May.Before(s), fact), true
			}
			if holds && match(e) {
				return true
			}
			if e.Kind != Use {
				begins := e.Kind == Acquire && !fact.Released || e.Kind == Release && fact.Released
				holds = begins || holds && e.Deferred && !r.surelyPending(e, s)
			}
		}
	}
	return false
}

// Holds reports whether e finds its thing held on every path that gets to it at s.
func (r *Result) Holds(fact Fact, s *flow.Step) bool { return slices.Contains(r.Must.Before(s), fact) }

// Names lists what may be held after the first steps of b, with a ? if it need not be.
func (r *Result) Names(b *flow.Block, steps int) (names []string) {
	may, must := r.May.In(b), r.Must.In(b)
	if steps > 0 {
		may, must = r.May.After(b.Steps[steps-1]), r.Must.After(b.Steps[steps-1])
	}
	for _, fact := range may {
		if !fact.Released && slices.Contains(must, fact) {
			names = append(names, fact.Thing.Name)
		} else if !fact.Released {
			names = append(names, fact.Thing.Name+"?")
		}
	}
	return names
}
