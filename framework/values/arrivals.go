package values

import (
	"math"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
)

// searches holds what the searches on one function share. It is filled on demand.
type searches[V comparable] struct {
	earliest []int        // by block: the first block that can be reached from it
	lastUse  map[int]int  // by key: the last block that may look at it
	arrivals [][]State[V] // by block, for those up to the last one asked for
	changes  map[*flow.Loop][]*flow.Step
}

func (r *Result[V]) shared() *searches[V] {
	if r.searches == nil {
		r.searches = &searches[V]{earliest: earliestReachable(r.engine.f), lastUse: make(map[int]int)}
	}
	return r.searches
}

// arrivals returns states at the top of b, of which one holds on each
// execution. Unlike their join, they show which facts go together.
func (r *Result[V]) arrivals(b *flow.Block) []State[V] {
	shared := r.shared()
	for len(shared.arrivals) <= b.Index {
		shared.arrivals = append(shared.arrivals, r.arrive(r.engine.f.Blocks[len(shared.arrivals)]))
	}
	return shared.arrivals[b.Index]
}

// arrive needs the arrivals of the blocks before b. It takes no back edge, and
// instead lets each state at the head of a loop stand for all its passes.
func (r *Result[V]) arrive(b *flow.Block) []State[V] {
	repeats := slices.ContainsFunc(b.Preds, func(pred *flow.Block) bool { return pred.Index >= b.Index })
	if b.Index == 0 || repeats && (b.Loop == nil || b.Loop.Header != b) {
		return []State[V]{r.In(b)}
	}
	var states, futures []State[V]
	p := r.pointAt(State[V]{})
	for _, edge := range b.Entries() {
		if edge.From.Index >= b.Index {
			continue
		}
		for _, p.state = range r.searches.arrivals[edge.From.Index] {
			for _, s := range edge.From.Steps {
				p.step(s)
			}
			if p.cross(edge); p.state.Reached && repeats {
				r.skipPasses(p, b.Loop)
			}
			if !p.state.Reached {
				continue
			}
			future := r.live(p.state, b)
			same := slices.IndexFunc(futures, func(other State[V]) bool { return r.states.Equal(other, future) })
			if same < 0 && len(states) < maxStates {
				states, futures = append(states, p.state), append(futures, future)
				continue
			}
			if same < 0 {
				same = maxStates - 1
			}
			states[same], _ = r.states.Join(states[same], p.state)
		}
	}
	return states
}

// skipPasses keeps of p what no pass of a loop changes, and adds what holds on all of them.
func (r *Result[V]) skipPasses(p *point[V], loop *flow.Loop) {
	for _, s := range r.changesIn(loop) {
		for cell := range p.f.Assignments(s) {
			p.set(p.cellKey(cell), p.top)
		}
		p.forget(s)
		if p.steps[s.Index].stored {
			p.set(p.stepKey(s), p.top)
		}
	}
	p.state, _ = r.states.Meet(p.state, r.In(loop.Header))
}

func (r *Result[V]) changesIn(loop *flow.Loop) []*flow.Step {
	changes, known := r.searches.changes[loop]
	if !known {
		for _, b := range r.engine.f.Blocks[loop.Header.Index:] {
			if !loop.Contains(b) {
				continue
			}
			for _, s := range b.Steps {
				if s.Clobbers || s.Defines() || r.engine.steps[s.Index].stored {
					changes = append(changes, s)
				}
			}
		}
		put(&r.searches.changes, loop, changes)
	}
	return changes
}

// live returns the part of state that can matter from b on.
func (r *Result[V]) live(state State[V], b *flow.Block) State[V] {
	shared := r.shared()
	for key := range state.Value.All() {
		last, known := shared.lastUse[key]
		if !known {
			last = r.engine.lastUse(key)
			shared.lastUse[key] = last
		}
		if last < shared.earliest[b.Index] {
			state.Value = state.Value.With(key, r.engine.top)
		}
	}
	return state
}

// lastUse returns the index of the last block that may look at a key.
func (l *layout) lastUse(key int) int {
	v, step, e := l.owner(key)
	switch {
	case e == nil:
	case e.source == nil:
		return min(l.lastUseOfTerm(e.operands[0].Expr), l.lastUseOfTerm(e.operands[1].Expr))
	case e.holder != nil:
		v = e.holder
	case l.places[e.source.Expr] == e:
		return lastStepOf(e.source.Expr.Steps).Block.Index
	default:
		step = e.source
	}
	switch {
	case step != nil && step.User != nil:
		return max(step.Block.Index, step.User.Block.Index)
	case step != nil || slices.ContainsFunc(v.Root.Steps, func(s *flow.Step) bool { return s.Kind == flow.Defer }):
		return math.MaxInt // a return or a deferred call
	}
	last := lastStepOf(v.Root.Steps).Block.Index
	for _, e := range l.dependents[v.Root] {
		if e.holder != nil { // which is read in v's place
			last = max(last, lastStepOf(e.holder.Root.Steps).Block.Index)
		}
	}
	return last
}

// lastUseOfTerm is lastUse for one side of a difference, which its copies may stand for.
func (l *layout) lastUseOfTerm(e *flow.Expr) int {
	last := lastStepOf(e.Steps).Block.Index
	for _, v := range e.Vars {
		last = max(last, l.lastUse(l.cellKey(v.Lo)))
	}
	return last
}

func lastStepOf(steps []*flow.Step) *flow.Step { return steps[len(steps)-1] }

// earliestReachable returns, for each block, the least index of a block that it leads to or is.
func earliestReachable(f *flow.Func) []int {
	earliest := slices.Repeat([]int{-1}, len(f.Blocks))
	var stack []*flow.Block
	for _, target := range f.Blocks {
		for stack = append(stack, target); len(stack) > 0; {
			b := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; earliest[b.Index] < 0 {
				earliest[b.Index] = target.Index
				stack = append(stack, b.Preds...)
			}
		}
	}
	return earliest
}
