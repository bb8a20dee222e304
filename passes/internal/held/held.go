// Package held is the analysis of mutexes and resources, which are acquired and must be released.
//
// A check says what the steps of a function do to each, as [Event]s. [Analyze]
// finds what may be held, must be held and may have been released at each
// point. [Result.Follow] then looks for a path that bears a suspicion out.
package held

import (
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// An Object is a mutex or a resource.
type Object struct {
	Name string
	// Events holds those about it, in order, once it has been analyzed.
	Events []*Event

	index int
	ahead *flow.Sets[*Object] // see releasesAhead
}

// Has reports whether any event of o is of the given kind.
func (o *Object) Has(kind Kind) bool {
	return slices.ContainsFunc(o.Events, func(e *Event) bool { return e.Kind == kind })
}

// A Kind says what an event does.
type Kind uint8

const (
	Acquire Kind = iota
	Release
	Use     // needs the object, and leaves it as it is
	HandOn  // other code is in charge from here on
	Replace // its name stands for another object from here on
	Exit    // the function returns or panics; [Analyze] adds these
)

// An Event is what a step does to an object.
type Event struct {
	Step   *flow.Step
	Kind   Kind
	Object *Object

	// Deferred says that Step is a defer statement, and that the event happens when its call runs.
	Deferred bool
	// Success holds the results of Step for which an Acquire happens. If it is nil, it always does.
	Success map[*flow.Step]constants.Value

	mayMeetHeld, mayMeetReleased bool
}

// A Fact says that an object is held or, if Released, that it was and no longer is.
type Fact struct {
	Object   *Object
	Released bool
}

func (f Fact) member() uint {
	if f.Released {
		return uint(2*f.Object.index + 1)
	}
	return uint(2 * f.Object.index)
}

// A Result holds the facts that are so on some path, and on every path.
type Result struct {
	fn        *check.Func
	objects   []*Object
	at        map[*flow.Step][]occurrence // in the order in which they happen, or may
	may, must *flow.Facts[*bitset.BitSet]
	atExits   *bitset.BitSet // what may be so at some exit
}

// Analyze solves the two forward problems. The events of one step happen in the order given.
func Analyze(fn *check.Func, events []*Event) *Result {
	r := schedule(fn, events)
	sets := lattice.Powerset(2 * len(r.objects))
	solve := func(facts lattice.Lattice[*bitset.BitSet], onEveryPath bool) *flow.Facts[*bitset.BitSet] {
		return must.Get(flow.Solve(fn.Graph(), flow.Analysis[*bitset.BitSet]{
			Lattice: facts, Boundary: sets.Bottom(),
			Transfer: func(s *flow.Step, facts *bitset.BitSet) *bitset.BitSet {
				for _, o := range r.at[s] {
					o.apply(facts, onEveryPath)
				}
				return facts
			},
		}))
	}
	r.may, r.must, r.atExits = solve(sets, false), solve(lattice.Dual(sets), true), sets.Bottom()
	r.noteWhatEventsMeet(sets.Bottom())
	return r
}

// apply is the transfer function of one event. One that need not happen kills
// no may-fact, and generates no must-fact.
func (o occurrence) apply(facts *bitset.BitSet, onEveryPath bool) {
	if o.Kind == Use || o.Kind == Exit {
		return
	}
	certain := o.Success == nil && !o.mayNotRun
	if certain || onEveryPath {
		facts.Clear(Fact{o.Object, false}.member()).Clear(Fact{o.Object, true}.member())
	}
	if (certain || !onEveryPath) && (o.Kind == Acquire || o.Kind == Release) {
		facts.Set(Fact{o.Object, o.Kind == Release}.member())
	}
}

func (r *Result) noteWhatEventsMeet(facts *bitset.BitSet) {
	for s, before := range r.may.All() {
		if len(r.at[s]) == 0 {
			continue
		}
		before.Copy(facts)
		for _, o := range r.at[s] {
			if o.Kind == Exit {
				r.atExits.InPlaceUnion(facts)
				continue
			}
			o.mayMeetHeld = o.mayMeetHeld || facts.Test(Fact{o.Object, false}.member())
			o.mayMeetReleased = o.mayMeetReleased || facts.Test(Fact{o.Object, true}.member())
			o.apply(facts, false)
		}
	}
}

// MayFollow reports whether the facts allow that an event which matches happens
// while fact is so. If they do not, [Result.Follow] need not be asked.
func (r *Result) MayFollow(fact Fact, match func(next *Event) bool) bool {
	return r.atExits.Test(fact.member()) && match(&Event{Kind: Exit}) || slices.ContainsFunc(fact.Object.Events, func(e *Event) bool {
		return (fact.Released && e.mayMeetReleased || !fact.Released && e.mayMeetHeld) && match(e)
	})
}

// Holds reports whether fact is so on every path to s.
func (r *Result) Holds(fact Fact, s *flow.Step) bool { return r.must.Before(s).Test(fact.member()) }

// MayHold reports whether fact is so on some path to s.
func (r *Result) MayHold(fact Fact, s *flow.Step) bool { return r.may.Before(s).Test(fact.member()) }

// Names lists what may be held after the first steps of b, with a ? if it need not be.
func (r *Result) Names(b *flow.Block, steps int) (names []string) {
	may, must := r.may.In(b), r.must.In(b)
	if steps > 0 {
		may, must = r.may.After(b.Steps[steps-1]), r.must.After(b.Steps[steps-1])
	}
	for _, o := range r.objects {
		if held := (Fact{Object: o}).member(); may.Test(held) && must.Test(held) {
			names = append(names, o.Name)
		} else if may.Test(held) {
			names = append(names, o.Name+"?")
		}
	}
	return names
}
