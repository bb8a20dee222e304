package values

import (
	"iter"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
)

const (
	// maxSteps bounds the steps of one search, so that many queries in one
	// function do not take quadratic time.
	maxSteps = 20_000
	// maxStates bounds the states that are told apart at one block.
	maxStates = 24
)

// An exploration follows the paths of one query, breadth first.
type exploration[V comparable] struct {
	Query[V]
	trail  Trail[V]
	queue  []*hop[V]
	seen   map[*flow.Block][]*hop[V]
	ends   map[*flow.Step]bool
	budget int
	yield  func(Witness) bool
}

// explore starts in the given states, which are those at the top of the first block.
func (r *Result[V]) explore(q Query[V], states []State[V]) iter.Seq[Witness] {
	return func(yield func(Witness) bool) {
		s := &exploration[V]{Query: q, trail: Trail[V]{result: r}, budget: maxSteps, yield: yield}
		for _, state := range states {
			s.start(state)
		}
		for i := 0; i < len(s.queue) && s.budget > 0; i++ {
			h := s.queue[i]
			s.trail.point, s.trail.Marks, s.trail.last = point[V]{engine: r.engine, state: h.state}, h.marks, h
			s.follow(h.edge.To(), h.edge.To().Steps)
		}
	}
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
		t.point.state, t.Marks, t.last = state, marks, &hop[V]{edge: e, chosen: open, previous: last, length: length + 1}
		if t.point.cross(e); t.point.state.Reached && (s.Cross == nil || s.goesOn(s.Cross(e, t), lastStep(b))) {
			t.last.state, t.last.marks = t.point.state, t.Marks
			s.enqueue(t.last)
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
		put(&s.ends, at, true)
		if !s.yield(Witness{Path: t.Path(), Choices: t.choices(), End: at, Marks: t.Marks}) {
			s.yield, s.budget = nil, 0
		}
	}
	return verdict == Continue && t.point.state.Reached
}

// enqueue drops a path if another has come to its block with the same future.
func (s *exploration[V]) enqueue(h *hop[V]) {
	r, b := s.trail.result, h.edge.To()
	if b.Index <= h.edge.From.Index {
		s.generalize(h)
	}
	if len(b.Preds) > 1 && h.length > len(s.Through) {
		live := &hop[V]{state: r.live(h.state, b), marks: h.marks}
		if len(s.seen[b]) == maxStates || slices.ContainsFunc(s.seen[b], func(other *hop[V]) bool {
			return other.marks == live.marks && r.states.Equal(other.state, live.state)
		}) {
			return
		}
		put(&s.seen, b, append(s.seen[b], live))
	}
	s.queue = append(s.queue, h)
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
