package mutexes

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

// maxOps and maxFields keep the summaries of functions high in the call graph small.
const maxOps, maxFields = 8, 4

// A site is an op at a step.
type site struct {
	Op
	step  *flow.Step
	mutex int  // its place in body.mutexes
	lends bool // it lets other code unlock
}

func (at site) isDeferred() bool {
	_, deferred := at.step.SSA.(*ssa.Defer)
	return deferred
}

// A body is a function with its sites.
type body struct {
	*calls.Function
	graph   *flow.Func
	mutexes [][]site // the sites of each, in order
	at      map[*flow.Step][]site
	unnamed []Action
}

func (r *Result) infer(f *calls.Function) *Summary {
	b := r.findSites(f)
	if b == nil {
		return nil
	}
	if len(b.mutexes) > 1 && !r.exchanged {
		for _, site := range r.Locksets(b.graph).Orders(b.graph) {
			r.own = append(r.own, site.Order)
		}
	}
	overall := b.overall()
	s := new(Summary)
	if f.Object == nil {
		s.unnamed = b.unnamed
	}
	unlocked := make(map[Class]bool)
	for _, op := range overall {
		unlocked[op.Class] = unlocked[op.Class] || op.Effect.MayUnlock()
	}
	for i, op := range overall {
		if f.Object != nil {
			r.noteTransfers(op, b.mutexes[i])
		}
		ref, ok := b.graph.RefOf(op.Mutex)
		if !ok {
			if f.Object == nil && op.Effect != Unchanged || op.Effect == Unlocks && op.Mutex.Inexact {
				s.unnamed = append(s.unnamed, Action{Effect: Unknown, Class: op.Class, Chain: op.Chain})
			}
			continue
		}
		// What is returned, or another path to the same mutex, may unlock it.
		if op.Effect != Unchanged && !op.Effect.MayUnlock() && (returnsObject(f.Signature) || unlocked[op.Class]) {
			op.Effect = MayLock
		}
		if !b.graph.IsFixed(op.Mutex) {
			if op.Waits = Never; op.Effect != Unchanged {
				op.Effect = Unknown
			}
		}
		if op.Effect != Unchanged || op.Waits != Never && len(s.Ops) < maxOps && strings.Count(ref.Fields, ".") <= maxFields {
			s.Ops = append(s.Ops, RefOp{op.Action, ref})
		}
	}
	if s.Ops == nil && s.unnamed == nil {
		return nil
	}
	return s
}

// returnsObject reports whether a function has a result that can own a lock, and release
// it under another name, as a writer does whose Close unlocks its connection.
func returnsObject(sig *types.Signature) bool {
	for result := range sig.Results().Variables() {
		if !typesx.Is[*types.Basic](result.Type()) && !typesx.IsError(result.Type()) {
			return true
		}
	}
	return false
}

// findSites returns nil if f does nothing to any mutex.
func (r *Result) findSites(f *calls.Function) *body {
	graph := f.Graph()
	if graph == nil {
		return nil
	}
	var sites []site
	for _, s := range graph.Steps {
		_, started := s.SSA.(*ssa.Go)
		for _, op := range r.Ops(graph, s) {
			if !started {
				sites = append(sites, site{Op: op, step: s})
			} else if op.Effect.MayUnlock() {
				sites = append(sites, handedOn(op, s))
			}
		}
		for _, op := range r.Later(graph, s) {
			sites = append(sites, handedOn(op, s))
		}
	}
	if sites == nil {
		return nil
	}
	b := &body{Function: f, graph: graph, at: make(map[*flow.Step][]site)}
	numbers := make(map[*flow.Path]int)
	for _, at := range sites {
		if at.Mutex == nil {
			b.unnamed = append(b.unnamed, at.Action)
			continue
		}
		if _, seen := numbers[at.Mutex]; !seen {
			numbers[at.Mutex], b.mutexes = len(b.mutexes), append(b.mutexes, nil)
		}
		at.mutex = numbers[at.Mutex]
		b.mutexes[at.mutex], b.at[at.step] = append(b.mutexes[at.mutex], at), append(b.at[at.step], at)
	}
	return b
}

// handedOn returns the site of an op that happens at some other time.
func handedOn(op Op, s *flow.Step) site {
	at := site{Op: op, step: s, lends: op.Effect == Unlocks}
	at.Effect, at.Waits = Unknown, Never
	return at
}

// overall returns what b does to each mutex, from its start to its end.
func (b *body) overall() []Op {
	ops, effects, waits := make([]Op, len(b.mutexes)), b.effects(), b.waits()
	for i, sites := range b.mutexes {
		op, cause := Op{Action{Effect: effects[i], Class: sites[0].Class}, sites[0].Mutex}, sites[0]
		for _, at := range meetingCallersLock(sites) {
			if wait := waits(at); wait > op.Waits {
				op.Waits, cause = wait, at
			}
		}
		op.Read, op.Chain = cause.Read, b.chain(cause)
		mixesModes := slices.ContainsFunc(sites, func(at site) bool { return at.Read != op.Read })
		hasAlias := slices.ContainsFunc(b.unnamed, func(other Action) bool { return other.Class == op.Class })
		tradesMode := sites[0].Effect == Unlocks && sites[len(sites)-1].Read != sites[0].Read
		if op.Effect != Unchanged && (mixesModes || hasAlias) || tradesMode {
			op.Effect = Unknown
		}
		ops[i] = op
	}
	return ops
}

// meetingCallersLock returns the sites up to the first that changes the mutex there and then.
func meetingCallersLock(sites []site) []site {
	for i, at := range sites {
		if at.Effect != Unchanged && !(at.isDeferred() && at.Effect == Unlocks) {
			return sites[:i+1]
		}
	}
	return sites
}

func (b *body) chain(at site) calls.Chain {
	if !at.Direct() {
		return at.Chain.From(b.Function, at.step)
	}
	does := "locks "
	switch {
	case at.Effect.MayUnlock():
		does = "unlocks "
	case at.Read:
		does = "read-locks "
	}
	return calls.Start(b.Function, does+at.Mutex.String(), at.step)
}

// noteTransfers records whether a lock may pass from one function to another.
func (r *Result) noteTransfers(op Op, sites []site) {
	own := make(map[bool]bool) // whether the lock that the next Unlock, or RUnlock, would undo is the function's own
	for _, at := range sites {
		if at.lends || at.Effect == Unlocks && !own[at.Read] {
			r.passedOn[op.Class] = true
		}
		if at.Effect != Unchanged && at.Effect != Unlocks {
			own[at.Read] = at.Direct() && at.Effect != Unknown
		}
	}
	if op.Effect != Unchanged && op.Effect != Unlocks {
		r.leftHeld[op.Class] = true
	}
}
