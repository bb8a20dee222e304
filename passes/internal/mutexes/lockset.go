package mutexes

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// A Lock is a class of mutex, as it is held.
type Lock struct {
	Class
	Read bool
}

// A Lockset says which mutexes a function has locked itself at some point.
type Lockset struct {
	// May holds those that some path holds, and Must those that every path does.
	May, Must []Lock
}

// Has reports whether locks has one of class c, in either mode.
func Has(locks []Lock, c Class) bool {
	return slices.ContainsFunc(locks, func(l Lock) bool { return l.Class == c })
}

// Locksets holds the [Lockset] before each step of a function. It tells mutexes apart only by their class.
type Locksets struct {
	// Sites holds the calls that do something to a mutex, in order.
	Sites  []Site
	before []Lockset // by step; nil if there are no sites
}

// A Site is one thing that a call does to a mutex.
type Site struct {
	Op
	Step *flow.Step
}

// IsImmediate reports whether the call is neither deferred nor started.
func (s Site) IsImmediate() bool { return s.Step.Kind == flow.Call }

// Before returns what is held when s runs.
func (l *Locksets) Before(s *flow.Step) Lockset {
	if l.before == nil {
		return Lockset{}
	}
	return l.before[s.Index]
}

// Locksets solves the two forward problems for f. A deferred unlock leaves its mutex held to the end.
func (r *Result) Locksets(f *flow.Func) *Locksets {
	l := new(Locksets)
	at := make(map[*flow.Step][]Op)
	for _, s := range f.Steps {
		for _, op := range r.Ops(f, s) {
			if l.Sites = append(l.Sites, Site{op, s}); op.Effect != Unchanged && (s.Kind == flow.Call || isInlinedDefer(f, s)) {
				at[s] = append(at[s], op)
			}
		}
	}
	if len(at) == 0 {
		return l
	}
	l.before = make([]Lockset, len(f.Steps))
	for _, must := range []bool{false, true} {
		changes := lockChanges{f, at, must}
		solved := flow.SolveGenKill(f, flow.GenKill[Lock]{Must: must, Gen: changes.taken, Kill: changes.released})
		for _, b := range f.Blocks {
			held := solved.In(b)
			for _, s := range b.Steps {
				if must {
					l.before[s.Index].Must = held
				} else {
					l.before[s.Index].May = held
				}
				held = changes.apply(s, held)
			}
		}
	}
	return l
}

// isInlinedDefer reports whether s is a defer statement in a closure that is called on the spot.
func isInlinedDefer(f *flow.Func, s *flow.Step) bool {
	_, defers := s.SSA.(*ssa.Defer)
	return defers && s.SSA.Parent() != f.SSA
}

// lockChanges is the transfer function of one of the problems.
type lockChanges struct {
	f    *flow.Func
	at   map[*flow.Step][]Op
	must bool
}

func (c lockChanges) taken(s *flow.Step) (locks []Lock) {
	for _, op := range c.at[s] {
		if s.Kind == flow.Call && (op.Effect == Locks || !c.must && op.Effect != Unlocks) {
			locks = append(locks, Lock{op.Class, op.Read})
		}
	}
	return locks
}

func (c lockChanges) released(s *flow.Step) (locks []Lock) {
	ops := c.at[s]
	if s.Kind != flow.Call {
		ops = nil
	}
	if s.RunsDeferred() && s.SSA.Parent() != c.f.SSA {
		deferred, _ := c.f.Deferred(s)
		for _, statement := range deferred {
			ops = append(ops, c.at[statement]...)
		}
	}
	for _, op := range ops {
		if op.Effect == Unlocks || c.must && op.Effect.MayUnlock() {
			locks = append(locks, Lock{op.Class, false}, Lock{op.Class, true})
		}
	}
	return locks
}

// apply leaves held as it is, so that steps can share it.
func (c lockChanges) apply(s *flow.Step, held []Lock) []Lock {
	released, taken := c.released(s), c.taken(s)
	if released == nil && taken == nil {
		return held
	}
	held = slices.DeleteFunc(slices.Clone(held), func(l Lock) bool { return slices.Contains(released, l) || slices.Contains(taken, l) })
	return append(held, taken...)
}
