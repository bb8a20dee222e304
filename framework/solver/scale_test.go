package solver_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
)

// families build the graphs on which a careless order goes quadratic.
var families = []struct {
	name  string
	build func(n int) [][]int
}{
	{"switch", switchInLoop},
	{"continues", armsThatContinue},
	{"while-nest", whileNest},
	{"do-nest", doNest},
	{"chain", loopChain},
	{"chain-in-loop", func(n int) [][]int { return inLoop(loopChain(n)) }},
	{"ladder", ladder},
}

// switchInLoop has a head, n arms, a latch and an exit.
func switchInLoop(n int) [][]int {
	succs := make([][]int, n+3)
	for arm := 1; arm <= n; arm++ {
		succs[0], succs[arm] = append(succs[0], arm), []int{n + 1}
	}
	succs[n+1] = []int{0, n + 2}
	return succs
}

// armsThatContinue tests n cases in turn, and each arm jumps back to the head.
func armsThatContinue(n int) [][]int {
	succs := make([][]int, 2*n+1)
	for i := range n {
		succs[2*i], succs[2*i+1] = []int{2*i + 1, 2*i + 2}, []int{0}
	}
	return succs
}

// whileNest nests n loops that leave from their heads. Block 2i is a head, and
// block 2i+1 follows its loop.
func whileNest(n int) [][]int {
	succs := make([][]int, 2*n+1)
	for i := range n {
		succs[2*i] = []int{2*i + 2, 2*i + 1}
		if i > 0 {
			succs[2*i+1] = []int{2*i - 2}
		}
	}
	succs[2*n] = []int{2*n - 2}
	return succs
}

// doNest nests n loops that leave from their latches.
func doNest(n int) [][]int {
	succs := make([][]int, 2*n+1)
	for i := range n {
		succs[i], succs[2*n-1-i] = []int{i + 1}, []int{i, 2*n - i}
	}
	return succs
}

func loopChain(n int) [][]int {
	succs := make([][]int, 2*n+1)
	for i := range n {
		succs[2*i], succs[2*i+1] = []int{2*i + 1, 2*i + 2}, []int{2 * i}
	}
	return succs
}

// inLoop lets the last block go round again.
func inLoop(succs [][]int) [][]int {
	succs[len(succs)-1] = []int{0, len(succs)}
	return append(succs, nil)
}

// ladder is irreducible: a row of blocks linked both ways and entered at both ends.
func ladder(n int) [][]int {
	succs := make([][]int, n+2)
	succs[0] = []int{1, n}
	for b := 1; b <= n; b++ {
		succs[b] = []int{max(b-1, 1), b + 1}
	}
	return succs
}

// passedBlocks asks which blocks a path may have passed, modulo size. With
// a bit for each block, every block has news for every other in its loop.
func passedBlocks(d solver.Direction, size int) solver.Problem[*bitset.BitSet] {
	return solver.Problem[*bitset.BitSet]{
		Direction: d,
		Lattice:   lattice.Powerset(size),
		Boundary:  bitset.New(uint(size)),
		Transfer:  func(b, _ int, fact *bitset.BitSet) *bitset.BitSet { return fact.Set(uint(b % size)) },
	}
}

var directions = []solver.Direction{solver.Forward, solver.Backward}

type countedJoins[F any] struct {
	lattice.Lattice[F]
	joins int
}

func (c *countedJoins[F]) Join(dst, src F) (F, bool) {
	c.joins++
	return c.Lattice.Join(dst, src)
}

func TestWorkIsLinear(t *testing.T) {
	for _, family := range families {
		t.Run(family.name, func(t *testing.T) {
			for _, n := range []int{10, 100, 1000} {
				succs := family.build(n)
				checkLinear(t, succs)
				for _, targets := range succs {
					slices.Reverse(targets)
				}
				checkLinear(t, succs)
			}
		})
	}
}

func checkLinear(t *testing.T, succs [][]int) {
	const passes = 4
	g, edges := solver.NewGraph(succs, nil), len(slices.Concat(succs...))
	for _, d := range directions {
		p := passedBlocks(d, g.Len())
		counted := &countedJoins[*bitset.BitSet]{Lattice: p.Lattice}
		p.Lattice = counted
		transfers := solve(t, g, p).Transfers()
		if transfers > passes*g.Len() || counted.joins > passes*(g.Len()+edges) {
			t.Errorf("%v: %d transfers and %d joins for %d blocks and %d edges", d, transfers, counted.joins, g.Len(), edges)
		}
	}
}

// manyConstants gives each block a variable of its own to set, and lets a late
// block spoil one more, so that the loops around it are solved twice.
func manyConstants(values lattice.Lattice[constant], blocks int) solver.Problem[lattice.Lifted[environment]] {
	l := lattice.Lift(lattice.Map(values))
	entry := l.Top()
	entry.Value = entry.Value.With(blocks, lattice.Exactly(0))
	return solver.Problem[lattice.Lifted[environment]]{
		Lattice:  l,
		Boundary: entry,
		Transfer: func(b, _ int, fact lattice.Lifted[environment]) lattice.Lifted[environment] {
			fact.Value = fact.Value.With(b, lattice.Exactly(b))
			if b == blocks-2 {
				fact.Value = fact.Value.With(blocks, values.Top())
			}
			return fact
		},
	}
}

func TestMapsOfManyKeysCostOnlyTheirDifferences(t *testing.T) {
	for _, family := range families {
		g := solver.NewGraph(family.build(2000), nil)
		values := &countedJoins[constant]{Lattice: lattice.Flat[int]()}
		solve(t, g, manyConstants(values, g.Len()))
		if values.joins > 20*g.Len() {
			t.Errorf("%s: %d joins of values for %d blocks", family.name, values.joins, g.Len())
		}
	}
}

func TestAllocationsDoNotGrowWithTheWork(t *testing.T) {
	for _, d := range directions {
		for _, n := range []int{2, 500} {
			succs, p := whileNest(n), passedBlocks(d, 100)
			p.Edge = p.Transfer
			g := solver.NewGraph(succs, nil)
			result := solve(t, g, p)
			for _, step := range []struct {
				name string
				most float64
				run  func()
			}{
				{"NewGraph", 2, func() { solver.NewGraph(succs, nil) }},
				{"Solve", 6, func() { solve(t, g, p) }},
				{"Walk", 0, func() {
					for range result.Walk(1) {
					}
				}},
			} {
				if got := testing.AllocsPerRun(5, step.run); got > step.most {
					t.Errorf("%v, %d loops: %s allocates %v times, want at most %v", d, n, step.name, got, step.most)
				}
			}
		}
	}
}

// Each run includes NewGraph. The time per block should not depend on n.
func BenchmarkScale(b *testing.B) {
	for _, family := range families {
		for _, d := range directions {
			for _, n := range []int{1000, 10000} {
				b.Run(fmt.Sprintf("%s/%v/n=%d", family.name, d, n), func(b *testing.B) {
					succs := family.build(n)
					p := passedBlocks(d, 256)
					// Each stretch of the graph has a bit, so facts travel far at any size.
					p.Transfer = func(block, _ int, fact *bitset.BitSet) *bitset.BitSet {
						return fact.Set(uint(block * 256 / len(succs)))
					}
					transfers := 0
					for b.Loop() {
						transfers = solve(b, solver.NewGraph(succs, nil), p).Transfers()
					}
					b.ReportMetric(float64(transfers)/float64(len(succs)), "transfers/block")
					b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(succs)), "ns/block")
				})
			}
		}
	}
}

func BenchmarkManyConstants(b *testing.B) {
	for _, family := range families {
		for _, n := range []int{1000, 10000} {
			b.Run(fmt.Sprintf("%s/n=%d", family.name, n), func(b *testing.B) {
				g := solver.NewGraph(family.build(n), nil)
				p := manyConstants(lattice.Flat[int](), g.Len())
				for b.Loop() {
					solve(b, g, p)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*g.Len()), "ns/block")
			})
		}
	}
}

// The usual case: several problems on a function of a few blocks.
func BenchmarkSmallFunction(b *testing.B) {
	succs := switchInLoop(4)
	problems := []solver.Problem[*bitset.BitSet]{passedBlocks(solver.Forward, 20), passedBlocks(solver.Backward, 20)}
	b.ReportAllocs()
	for b.Loop() {
		g := solver.NewGraph(succs, nil)
		for i := range 6 {
			if _, err := solver.Solve(g, problems[i%2]); err != nil {
				b.Fatal(err)
			}
		}
	}
}
