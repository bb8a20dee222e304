package solver_test

import (
	"math/rand/v2"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
)

// A shape is the input of NewGraph.
type shape struct {
	succs [][]int
	steps []int
}

func (s shape) graph() *solver.Graph { return solver.NewGraph(s.succs, s.steps) }

// randomShape draws edges freely, which gives irreducible loops, self-loops,
// parallel edges, unreachable blocks and graphs with no exit.
func randomShape(r *rand.Rand) shape {
	n := 1 + r.IntN(12)
	if r.IntN(50) == 0 {
		n += 64 // more than a word of the worklist
	}
	s := shape{make([][]int, n), make([]int, n)}
	fewest := r.IntN(2)
	for b := range n {
		s.steps[b] = r.IntN(4)
		for range fewest + r.IntN(3) {
			s.succs[b] = append(s.succs[b], r.IntN(n))
		}
	}
	return s
}

// randomAcyclicShape numbers its blocks in no useful order, and reaches them all.
func randomAcyclicShape(r *rand.Rand) shape {
	n := 1 + r.IntN(10)
	s := shape{make([][]int, n), make([]int, n)}
	placed := []int{0}
	s.steps[0] = r.IntN(4)
	for _, i := range r.Perm(n - 1) {
		b := i + 1
		s.steps[b] = r.IntN(4)
		for range 1 + r.IntN(3) {
			pred := placed[r.IntN(len(placed))]
			s.succs[pred] = append(s.succs[pred], b)
		}
		placed = append(placed, b)
	}
	return s
}

// randomFunctions returns a Transfer or an Edge with an effect drawn for each
// step or edge, the first time it is needed.
func randomFunctions[F any](draw func() func(F) F) func(block, index int, fact F) F {
	effects := map[[2]int]func(F) F{}
	return func(block, index int, fact F) F {
		key := [2]int{block, index}
		if effects[key] == nil {
			effects[key] = draw()
		}
		return effects[key](fact)
	}
}

func randomProblem[F any](r *rand.Rand, l lattice.Lattice[F], fact func() F, effect func() func(F) F) solver.Problem[F] {
	p := solver.Problem[F]{
		Direction: solver.Direction(r.IntN(2)),
		Lattice:   l,
		Boundary:  fact(),
		Transfer:  randomFunctions(effect),
	}
	if r.IntN(2) == 0 {
		p.Edge = randomFunctions(effect)
	}
	return p
}

// randomGenKill returns a may or a must problem on bit vectors.
func randomGenKill(r *rand.Rand) solver.Problem[*bitset.BitSet] {
	size := []uint{6, 70}[r.IntN(2)]
	l := lattice.Powerset(int(size))
	if r.IntN(2) == 0 {
		l = lattice.Dual(l)
	}
	set := func() *bitset.BitSet {
		set := bitset.New(size)
		for range r.UintN(size / 2) {
			set.Set(r.UintN(size))
		}
		return set
	}
	return randomProblem(r, l, set, func() func(*bitset.BitSet) *bitset.BitSet {
		gen, kill := set(), set()
		return func(fact *bitset.BitSet) *bitset.BitSet {
			fact.InPlaceDifference(kill)
			fact.InPlaceUnion(gen)
			return fact
		}
	})
}

type (
	constant    = lattice.FlatValue[int]
	environment = lattice.MapValue[constant]
)

// randomConstants returns constant propagation over x = c and x = (y+z) % 2,
// which is monotone but does not distribute over joins.
func randomConstants(r *rand.Rand) solver.Problem[environment] {
	const variables = 3
	l := lattice.Map(lattice.Flat[int]())
	known := func() environment {
		env := l.Top()
		for x := range variables {
			env = env.With(x, lattice.Exactly(r.IntN(2)))
		}
		return env
	}
	return randomProblem(r, l, known, func() func(environment) environment {
		x, y, z := r.IntN(variables), r.IntN(variables), r.IntN(variables)
		if c := r.IntN(4); c < 2 {
			return func(env environment) environment { return env.With(x, lattice.Exactly(c)) }
		}
		return func(env environment) environment { return env.With(x, parity(env.Get(y), env.Get(z))) }
	})
}

func parity(y, z constant) constant {
	a, _ := y.Get()
	b, _ := z.Get()
	switch {
	case y.IsBottom() || z.IsBottom():
		return constant{}
	case y.IsTop() || z.IsTop():
		return lattice.Flat[int]().Top()
	}
	return lattice.Exactly((a + b) % 2)
}
