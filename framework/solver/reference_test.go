package solver_test

import (
	"slices"

	"github.com/flowvet/flowvet/framework/solver"
)

// A reference solves a problem the textbook's ways, sharing no code with Solve.
type reference[F any] struct {
	shape
	solver.Problem[F]
	roots []int
	into  [][]flowEdge // by the block that they flow into
}

// A flowEdge is Succs(block)[succ], which a fact crosses coming from source.
type flowEdge struct{ source, block, succ int }

// newReference takes the exits as given, since any latch may stand for an endless loop.
func newReference[F any](s shape, p solver.Problem[F], exits []int) *reference[F] {
	ref := &reference[F]{shape: s, Problem: p, roots: []int{0}, into: make([][]flowEdge, len(s.succs))}
	if p.Direction == solver.Backward {
		ref.roots = exits
	}
	reachable := s.reach(0)
	for b, succs := range s.succs {
		for i, succ := range succs {
			if p.Direction == solver.Backward {
				ref.into[b] = append(ref.into[b], flowEdge{succ, b, i})
			} else if reachable[b] || !reachable[succ] {
				ref.into[succ] = append(ref.into[succ], flowEdge{b, b, i})
			}
		}
	}
	return ref
}

// reach returns which blocks a path from start reaches, start included.
func (s shape) reach(start int) []bool {
	seen := make([]bool, len(s.succs))
	var visit func(int)
	visit = func(b int) {
		if !seen[b] {
			seen[b] = true
			for _, succ := range s.succs[b] {
				visit(succ)
			}
		}
	}
	visit(start)
	return seen
}

func (ref *reference[F]) clone(fact F) F {
	var zero F
	return ref.Lattice.Copy(zero, fact)
}

func (ref *reference[F]) join(facts []F) F {
	joined := ref.Lattice.Bottom()
	for _, fact := range facts {
		joined, _ = ref.Lattice.Join(joined, fact)
	}
	return joined
}

// flowSteps returns the steps of b in the order that facts pass them.
func (ref *reference[F]) flowSteps(b int) []int {
	steps := make([]int, ref.steps[b])
	for i := range steps {
		steps[i] = i
	}
	if ref.Direction == solver.Backward {
		slices.Reverse(steps)
	}
	return steps
}

func (ref *reference[F]) through(b int, input F) F {
	fact := ref.clone(input)
	for _, step := range ref.flowSteps(b) {
		fact = ref.Transfer(b, step, fact)
	}
	return fact
}

// deliver returns what an edge carries, given the input of its source.
func (ref *reference[F]) deliver(e flowEdge, input F) F {
	fact := ref.through(e.source, input)
	if ref.Edge != nil {
		fact = ref.Edge(e.block, e.succ, fact)
	}
	return fact
}

// equation computes the input of b afresh from the inputs of its neighbours.
func (ref *reference[F]) equation(b int, inputs []F) F {
	var facts []F
	if ref.Initial != nil {
		facts = append(facts, ref.Initial())
	}
	if slices.Contains(ref.roots, b) {
		facts = append(facts, ref.Boundary)
	}
	for _, e := range ref.into[b] {
		facts = append(facts, ref.deliver(e, inputs[e.source]))
	}
	return ref.join(facts)
}

// iterate applies every equation until none changes anything. Naive iteration
// reads the previous round's facts, and round-robin iteration the latest.
func (ref *reference[F]) iterate(naive bool) []F {
	inputs := make([]F, len(ref.succs))
	for b := range inputs {
		inputs[b] = ref.Lattice.Bottom()
	}
	for {
		previous := slices.Clone(inputs)
		read := inputs
		if naive {
			read = previous
		}
		for b := range inputs {
			inputs[b] = ref.equation(b, read)
		}
		if slices.EqualFunc(inputs, previous, ref.Lattice.Equal) {
			return inputs
		}
	}
}

// paths returns the fact that each path brings to b. The graph must be acyclic.
func (ref *reference[F]) paths(b int) []F {
	var facts []F
	if slices.Contains(ref.roots, b) {
		facts = append(facts, ref.Boundary)
	}
	for _, e := range ref.into[b] {
		for _, fact := range ref.paths(e.source) {
			facts = append(facts, ref.deliver(e, fact))
		}
	}
	return facts
}

// ends returns the facts that flow into and out of b.
func (ref *reference[F]) ends(result *solver.Result[F], b int) (input, output F) {
	if ref.Direction == solver.Backward {
		return result.Out(b), result.In(b)
	}
	return result.In(b), result.Out(b)
}
