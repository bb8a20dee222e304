// Package held is the analysis of things that are acquired and must be released.
//
// A check says what the steps of a function do to each thing, as [Event]s.
// [Analyze] finds what may be held, must be held and may have been released at
// each point. [Result.Follow] then looks for a path that bears a suspicion out.
package held

import (
	"slices"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/buildflow"
)

// A Thing is a mutex or a resource.
type Thing struct{ Name string }

// A Kind says what an event does.
type Kind uint8

const (
	Acquire Kind = iota
	Release
	Use     // needs the thing, and leaves it as it is
	HandOn  // other code is in charge from here on
	Replace // its name stands for another thing from here on
	Exit    // the function returns or panics; [Analyze] adds these
)

// An Event is what a step does to a thing.
type Event struct {
	Step  *flow.Step
	Kind  Kind
	Thing *Thing

	// Deferred says that Step is a defer statement, and that the event happens when its call runs.
	Deferred bool
	// Success holds the results of Step for which an Acquire happens. If it is nil, it always does.
	Success map[*flow.Step]constants.Value

	index int
}

// A Fact says that a thing is held or, if Released, that it was and no longer is.
type Fact struct {
	Thing    *Thing
	Released bool
}

// A Result holds the facts that are so on some path, and on every path.
type Result struct {
	May, Must *flow.Sets[Fact]

	fn     *buildflow.Func
	events []*Event
	at     map[*flow.Step][]*Event // in the order in which they happen, or may
}

// Analyze solves the two forward problems. The events of one step happen in the order given.
func Analyze(fn *buildflow.Func, events []*Event) *Result {
	r := schedule(fn, events)
	solve := func(must bool) *flow.Sets[Fact] {
		return flow.SolveGenKill(fn.Func, flow.GenKill[Fact]{
			Must: must,
			Gen:  func(s *flow.Step) []Fact { gen, _ := r.transfer(s, must); return gen },
			Kill: func(s *flow.Step) []Fact { _, kill := r.transfer(s, must); return kill },
		})
	}
	r.May, r.Must = solve(false), solve(true)
	return r
}

// transfer composes the events of s. One that need not happen kills no
// may-fact, and generates no must-fact.
func (r *Result) transfer(s *flow.Step, must bool) (gen, kill []Fact) {
	for _, e := range r.at[s] {
		if e.Kind == Use || e.Kind == Exit {
			continue
		}
		certain := e.Success == nil && (!e.Deferred || r.surelyPending(e, s))
		if certain || must {
			kill = append(kill, Fact{e.Thing, false}, Fact{e.Thing, true})
			gen = slices.DeleteFunc(gen, func(f Fact) bool { return f.Thing == e.Thing })
		}
		if (certain || !must) && (e.Kind == Acquire || e.Kind == Release) {
			gen = append(gen, Fact{e.Thing, e.Kind == Release})
		}
	}
	return gen, kill
}
