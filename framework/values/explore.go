package values

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
)

const (
	// maxSteps is what each search may take, so that many queries in one function do not
	// take quadratic time. Beyond that, the searches of a function share sharedSteps.
	maxSteps, sharedSteps = 2_000, 2_000_000
	// maxStates bounds the states that are told apart at one block.
	maxStates = 24
)

// An exploration follows the paths of one query, breadth first.
type exploration[V comparable] struct {
	Query[V]
	trail  Trail[V]
	starts []State[V] // at the top of the first block
	queue  []*hop[V]
	seen   map[*flow.Block][]*hop[V]
	// rest stands for the paths to a block that are too many to tell apart, by their marks.
	rest map[restKey]State[V]
	// ends holds true for a step that has a witness, and false for one that may have.
	ends   map[*flow.Step]bool
	budget int

	yield func(Witness) bool // nil once it wants no more
	// rough says that a path counts even if it was only found among the rest.
	rough bool
}

type restKey struct {
	block *flow.Block
	marks uint64
}

// explore reports whether it has looked at every path, or yield has had enough.
func (r *Result[V]) explore(q Query[V], starts []State[V], rough bool, yield func(Witness) bool) (complete bool) {
	s := &exploration[V]{Query: q, trail: Trail[V]{result: r}, starts: starts, budget: maxSteps, yield: yield, rough: rough}
	for _, state := range starts {
		s.start(state)
	}
	for i := 0; i < len(s.queue) && s.yield != nil; i++ {
		if s.budget <= 0 {
			if r.borrowedSteps >= sharedSteps {
				return false
			}
			s.budget, r.borrowedSteps = s.budget+maxSteps, r.borrowedSteps+maxSteps
		}
		h := s.queue[i]
		s.trail.point, s.trail.Marks, s.trail.last = point[V]{engine: r.engine, state: h.state}, h.marks, h
		s.follow(h.edge.To(), h.edge.To().Steps)
	}
	for _, found := range s.ends {
		if !found && s.yield != nil {
			return false
		}
	}
	return true
}

func (s *exploration[V]) start(state State[V]) {
	t, b := &s.trail, s.block()
	t.point, t.Marks, t.last = point[V]{engine: t.result.engine, state: state}, 0, nil
	steps := b.Steps
	for ; len(steps) > 0 && steps[0] != s.From; steps = steps[1:] {
		t.point.step(steps[0])
	}
	t.point.supposed = s.Suppose
	if s.From != nil {
		t.point.step(s.From)
		steps = steps[1:]
	}
	s.follow(b, steps)
}

// follow takes the trail through the rest of a block, and queues the ways on.
func (s *exploration[V]) follow(b *flow.Block, steps []*flow.Step) {
	t := &s.trail
	for _, step := range steps {
		t.at = step
		if s.budget--; !t.point.state.Reached || !s.goesOn(s.Visit(step, t), step) {
			return
		}
		t.point.step(step)
	}
	t.at = nil
	state, marks, last, length := t.point.state, t.Marks, t.last, 0
	if last != nil {
		length = last.length
	}
	open := false
	if branch := b.Branch(); branch != nil {
		_, decided := outcomeOf(t.point.domain, t.point.Value(branch.Args[0]))
		open = !decided
	}
	for succ := range b.Succs {
		e := flow.Edge{From: b, Succ: succ}
		if s.budget--; length < len(s.Through) && e != s.Through[length] {
			continue
		}
		next := &hop[V]{edge: e, chosen: open, previous: last, length: length + 1, merged: last != nil && last.merged}
		t.point.state, t.Marks, t.last = state, marks, next
		if t.point.cross(e); t.point.state.Reached && (s.Cross == nil || s.goesOn(s.Cross(e, t), lastStep(b))) {
			next.state, next.marks = t.point.state, t.Marks
			s.enqueue(next)
		}
	}
}

func lastStep(b *flow.Block) *flow.Step {
	if len(b.Steps) == 0 {
		return nil
	}
	return b.Steps[len(b.Steps)-1]
}

// goesOn acts on a verdict at a step.
func (s *exploration[V]) goesOn(verdict Verdict, at *flow.Step) bool {
	t := &s.trail
	if verdict == Found && t.point.state.Reached && !s.ends[at] && s.yield != nil {
		w, found := Witness{Path: t.Path(), Choices: t.choices(), End: at, Marks: t.Marks}, true
		if t.last != nil && t.last.merged && !s.rough {
			w, found = s.replay(w)
		}
		if put(&s.ends, at, found); found && !s.yield(w) {
			s.yield = nil
		}
	}
	return verdict == Continue && t.point.state.Reached
}

// replay follows a path on its own, since its state stood for others too.
func (s *exploration[V]) replay(w Witness) (exact Witness, found bool) {
	q := s.Query
	q.Through = w.Path
	q.Cross = func(e flow.Edge, t *Trail[V]) Verdict {
		if t.last.length > len(w.Path) {
			return Abandon
		} else if s.Cross == nil {
			return Continue
		}
		return s.Cross(e, t)
	}
	s.budget -= len(w.Path) * len(s.starts)
	s.trail.result.explore(q, s.starts, true, func(again Witness) bool {
		exact, found = again, again.End == w.End
		return !found
	})
	return exact, found
}

// enqueue drops a path if another has come to its block with the same future.
func (s *exploration[V]) enqueue(h *hop[V]) {
	r, b := s.trail.result, h.edge.To()
	if b.Index <= h.edge.From.Index {
		s.generalize(h)
	}
	if len(b.Preds) > 1 && h.length > len(s.Through) {
		live := &hop[V]{state: r.live(h.state, b), marks: h.marks}
		switch {
		case slices.ContainsFunc(s.seen[b], func(other *hop[V]) bool { return other.marks == live.marks && r.states.Equal(other.state, live.state) }):
			return
		case len(s.seen[b]) < maxStates:
			put(&s.seen, b, append(s.seen[b], live))
		case !s.merge(h, live.state):
			return
		}
	}
	s.queue = append(s.queue, h)
}

// merge makes h stand for the rest of the paths to its block, and reports whether it adds
// anything to them. If they lead nowhere, the search is complete without telling them apart.
func (s *exploration[V]) merge(h *hop[V], live State[V]) bool {
	r, key := s.trail.result, restKey{h.edge.To(), h.marks}
	previous, grows := s.rest[key], true
	if previous.Reached {
		if live, grows = r.states.Join(previous, live); !grows {
			return false
		}
		h.state, h.merged = r.engine.widenState(previous, live), true
		live = h.state
	}
	put(&s.rest, key, live)
	return true
}

// generalize joins the state of a path that starts a third pass of a loop with
// that of the pass before. Otherwise a loop that counts would be unrolled.
func (s *exploration[V]) generalize(h *hop[V]) {
	r := s.trail.result
	for earlier := h.previous; earlier != nil; earlier = earlier.previous {
		if s.budget--; earlier.edge.To() != h.edge.To() {
			continue
		}
		if earlier.edge.From.Index >= h.edge.To().Index && earlier.marks == h.marks {
			joined, _ := r.states.Join(earlier.state, h.state)
			h.state = r.engine.widenState(earlier.state, joined)
		}
		return
	}
}
