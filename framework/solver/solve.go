package solver

import (
	"errors"
	"fmt"

	"github.com/flowvet/flowvet/framework/lattice"
)

// Solve returns the least solution of p on g or, if p widens, a solution at or
// above that. It fails if either is malformed, or with [ErrNoConvergence].
//
// Beyond a fixed number of allocations at the start, it allocates only what
// the lattice and the problem's functions do.
func Solve[F any](g *Graph, p Problem[F]) (*Result[F], error) {
	if g == nil {
		return nil, errors.New("solver: the graph is nil")
	}
	if err := errors.Join(g.err, p.validate()); err != nil {
		return nil, err
	}
	r := &Result[F]{graph: g, problem: p}
	if g.Len() == 0 {
		return r, nil
	}
	r.order = g.order(p.Direction)
	s := solver[F]{Result: r, work: newWorklist(r.order), budget: newBudget(g, p.MaxVisits)}
	s.initialize()
	start := 0
	for _, end := range r.order.ends {
		solve := s.stabilize
		if p.Widen != nil {
			solve = s.widenAndNarrow
		}
		if err := solve(start, end); err != nil {
			return nil, err
		}
		start = end
	}
	return r, nil
}

// A solver is a Result in the making.
type solver[F any] struct {
	*Result[F]
	work   worklist
	budget budget
}

func (s *solver[F]) initialize() {
	l, n := s.problem.Lattice, s.graph.Len()
	facts := make([]F, 2*n+1)
	if allocator, ok := l.(lattice.Allocator[F]); ok {
		allocator.Bottoms(facts)
	} else {
		for b := range n { // the others are first used as the dst of Copy
			facts[b] = l.Bottom()
		}
	}
	s.inputs, s.outputs, s.scratch = facts[:n], facts[n:2*n], facts[2*n]
	if s.problem.Initial != nil {
		initial := s.problem.Initial()
		for b := range n {
			s.inputs[b] = l.Copy(s.inputs[b], initial)
		}
	}
	for _, root := range s.order.roots {
		s.inputs[root], _ = l.Join(s.inputs[root], s.problem.Boundary)
	}
}

// stabilize solves the component between two positions. A block that changes
// behind a sweep waits for the next: going back to it at once would solve the
// head of a loop again for each of its arms.
func (s *solver[F]) stabilize(start, end int) error {
	for sweep := inward; ; sweep = inward + outward - sweep {
		b, next, ok := s.work.take(sweep, start, end)
		if !ok {
			return nil
		}
		for ; ok; b, next, ok = s.work.take(sweep, next, end) {
			if err := s.visit(b); err != nil {
				return err
			}
		}
	}
}

// visit recomputes the output of b, and passes it on if it is new.
func (s *solver[F]) visit(b int) error {
	l, steps := s.problem.Lattice, s.graph.steps[b]
	first := s.budget.visits[b] == 0
	if err := s.budget.spend(b, steps); err != nil {
		return err
	}
	s.transfers++
	s.scratch = l.Copy(s.scratch, s.inputs[b])
	fact := s.replay(b, steps, s.scratch)

	changed := true
	if first {
		s.outputs[b] = l.Copy(s.outputs[b], fact)
	} else if s.outputs[b], changed = l.Join(s.outputs[b], fact); !l.Equal(s.outputs[b], fact) {
		return fmt.Errorf("%w: the transfer function of block %d is not monotone", ErrNoConvergence, b)
	}
	if changed {
		s.propagate(b)
	}
	return nil
}

// propagate pushes the output of b to its neighbours. Pulling instead would
// join all the edges into a block whenever one of them changed.
func (s *solver[F]) propagate(b int) {
	g := s.graph
	if s.problem.Direction == Backward {
		succIndex := g.succIndex[g.preds.start[b]:]
		for i, pred := range g.Preds(b) {
			s.joinInto(b, pred, s.cross(pred, succIndex[i], s.outputs[b]))
		}
		return
	}
	for i, succ := range g.Succs(b) {
		if !s.order.cut(b, succ) {
			s.joinInto(b, succ, s.cross(b, i, s.outputs[b]))
		}
	}
}

// cross returns what fact becomes on an edge, leaving fact itself unchanged.
func (s *solver[F]) cross(block, succ int, fact F) F {
	if s.problem.Edge == nil {
		return fact
	}
	s.scratch = s.problem.Lattice.Copy(s.scratch, fact)
	return s.problem.Edge(block, succ, s.scratch)
}

func (s *solver[F]) joinInto(from, to int, fact F) {
	var changed bool
	if s.problem.Widen != nil && s.order.retreats(from, to) {
		s.inputs[to], changed = s.widen(s.inputs[to], fact)
	} else {
		s.inputs[to], changed = s.problem.Lattice.Join(s.inputs[to], fact)
	}
	if changed {
		s.work.add(to)
	}
}
