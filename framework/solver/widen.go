package solver

import "slices"

// narrowingSweeps is enough to carry a loop's bound back to its head, and from
// there to its exits. Each sweep leaves a solution, so any number is sound.
const narrowingSweeps = 2

// widenAndNarrow solves the component between two positions of a problem that widens.
func (s *solver[F]) widenAndNarrow(start, end int) error {
	blocks := s.order.sweeps[inward].blocks[start:end]
	// What earlier components pushed here was not yet narrowed.
	for _, b := range blocks {
		s.gather(b, start)
	}
	visits := s.transfers
	if err := s.stabilize(start, end); err != nil {
		return err
	}
	if s.transfers == visits+1 {
		return nil // a block outside any loop
	}
	for range narrowingSweeps {
		for _, b := range blocks {
			s.gather(b, end)
			s.transfers++
			s.outputs[b] = s.replay(b, s.graph.steps[b], s.problem.Lattice.Copy(s.outputs[b], s.inputs[b]))
		}
	}
	return nil
}

// widen joins fact into input and, if that raises it, widens the result.
func (s *solver[F]) widen(input, fact F) (_ F, changed bool) {
	var next F
	l := s.problem.Lattice
	if next, changed = l.Join(l.Copy(next, input), fact); !changed {
		return input, false
	}
	return s.problem.Widen(input, next), true
}

// gather recomputes the input of b from its neighbours before a position.
func (s *solver[F]) gather(b, before int) {
	g, l, position := s.graph, s.problem.Lattice, s.order.sweeps[inward].position
	input := l.Bottom()
	if s.problem.Initial != nil {
		input = l.Copy(input, s.problem.Initial())
	}
	if _, isRoot := slices.BinarySearch(s.order.roots, b); isRoot {
		input, _ = l.Join(input, s.problem.Boundary)
	}
	if s.problem.Direction == Backward {
		for i, succ := range g.Succs(b) {
			if position[succ] < before {
				input, _ = l.Join(input, s.cross(b, i, s.outputs[succ]))
			}
		}
	} else {
		for i, pred := range g.Preds(b) {
			if position[pred] < before && !s.order.cut(pred, b) {
				input, _ = l.Join(input, s.cross(pred, g.succIndex[g.preds.start[b]+i], s.outputs[pred]))
			}
		}
	}
	s.inputs[b] = input
}
