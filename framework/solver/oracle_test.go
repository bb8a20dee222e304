package solver_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
)

const seeds = 2000

func solve[F any](t testing.TB, g *solver.Graph, p solver.Problem[F]) *solver.Result[F] {
	t.Helper()
	result, err := solver.Solve(g, p)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// exitsOf finds where a backward boundary applies, by letting nothing cross an edge.
func exitsOf(t *testing.T, g *solver.Graph) []int {
	l := lattice.Powerset(1)
	erase := func(_, _ int, fact *bitset.BitSet) *bitset.BitSet { return fact.ClearAll() }
	result := solve(t, g, solver.Problem[*bitset.BitSet]{
		Direction: solver.Backward, Lattice: l, Boundary: l.Top(), Transfer: erase, Edge: erase,
	})
	var exits []int
	for b := range g.Len() {
		if result.Out(b).Any() {
			exits = append(exits, b)
		}
	}
	return exits
}

func TestAgreesWithNaiveAndRoundRobinIteration(t *testing.T) {
	t.Run("gen and kill", againstIteration(randomGenKill))
	t.Run("constants", againstIteration(randomConstants))
}

func againstIteration[F any](draw func(*rand.Rand) solver.Problem[F]) func(*testing.T) {
	return func(t *testing.T) {
		for seed := range uint64(seeds) {
			r := rand.New(rand.NewPCG(seed, 1))
			s, p := randomShape(r), draw(r)
			g := s.graph()
			ref := newReference(s, p, exitsOf(t, g))
			boundary := ref.clone(p.Boundary)
			if seed%4 == 0 {
				initial := ref.through(0, p.Boundary)
				ref.Initial = func() F { return initial }
			}
			result := solve(t, g, ref.Problem)
			expect := func(what string, b int, got, want F) {
				if !p.Lattice.Equal(got, want) {
					t.Fatalf("seed %d, %v on %v: %s of block %d is %v, want %v", seed, p.Direction, s, what, b, got, want)
				}
			}
			naive, roundRobin := ref.iterate(true), ref.iterate(false)
			for b := range g.Len() {
				checkQueries(ref, result, b, naive, expect)
				input, output := ref.ends(result, b)
				expect("the input (naive)", b, input, naive[b])
				expect("the input (round-robin)", b, input, roundRobin[b])
				expect("the output", b, output, ref.through(b, naive[b]))
			}
			expect("the boundary", 0, p.Boundary, boundary)
		}
	}
}

// checkQueries compares Walk, Before, After and Along with a replay of block b.
func checkQueries[F any](ref *reference[F], result *solver.Result[F], b int, inputs []F, expect func(string, int, F, F)) {
	into, outOf := result.Before, result.After
	if ref.Direction == solver.Backward {
		into, outOf = outOf, into
	}
	want := ref.clone(inputs[b])
	for step, fact := range result.Walk(b) {
		expect(fmt.Sprint("the walk at step ", step), b, fact, want)
		expect(fmt.Sprint("the input of step ", step), b, into(b, step), want)
		want = ref.Transfer(b, step, want)
		expect(fmt.Sprint("the output of step ", step), b, outOf(b, step), want)
	}
	expect("the end of the walk", b, want, ref.through(b, inputs[b]))
	for _, e := range ref.into[b] {
		expect(fmt.Sprint("edge ", e.succ), e.block, result.Along(e.block, e.succ), ref.deliver(e, inputs[e.source]))
	}
}

func TestGenKillEqualsMeetOverAllPaths(t *testing.T) {
	if coarser := againstPaths(t, randomGenKill); len(coarser) > 0 {
		t.Errorf("coarser than the meet over all paths with seeds %v", coarser)
	}
}

func TestConstantsAreSafelyCoarserThanMeetOverAllPaths(t *testing.T) {
	if coarser := againstPaths(t, randomConstants); len(coarser) == 0 {
		t.Error("never coarser: the problems are too easy to test anything")
	}
}

// againstPaths fails if a solution misses a path, and returns the seeds for
// which it is strictly coarser than the paths require.
func againstPaths[F any](t *testing.T, draw func(*rand.Rand) solver.Problem[F]) (coarser []uint64) {
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 2))
		s, p := randomAcyclicShape(r), draw(r)
		g := s.graph()
		ref, result := newReference(s, p, exitsOf(t, g)), solve(t, g, p)
		if result.Transfers() != g.Len() {
			t.Fatalf("seed %d: %d transfers for %d blocks with no loop", seed, result.Transfers(), g.Len())
		}
		for b := range g.Len() {
			got, _ := ref.ends(result, b)
			want := ref.join(ref.paths(b))
			if _, missed := p.Lattice.Join(ref.clone(got), want); missed {
				t.Fatalf("seed %d, %v on %v: block %d has %v, but the paths give %v", seed, p.Direction, s, b, got, want)
			}
			if !p.Lattice.Equal(got, want) {
				coarser = append(coarser, seed)
			}
		}
	}
	return slices.Compact(coarser)
}

// A block that can return from wherever it goes is a dead end or in an endless
// loop. Each of those has one exit, and there are no others.
func TestEachDeadEndAndEndlessLoopHasOneExit(t *testing.T) {
	for seed := range uint64(seeds) {
		s := randomShape(rand.New(rand.NewPCG(seed, 3)))
		exits := exitsOf(t, s.graph())
		reach := make([][]bool, len(s.succs))
		for b := range reach {
			reach[b] = s.reach(b)
		}
		for b := range reach {
			trapped, found := true, 0
			for other, reached := range reach[b] {
				trapped = trapped && (!reached || reach[other][b])
				if reached && slices.Contains(exits, other) {
					found++
				}
			}
			if trapped && found != 1 || !trapped && slices.Contains(exits, b) {
				t.Fatalf("seed %d: %v has exits %v, which is wrong for block %d", seed, s.succs, exits, b)
			}
		}
	}
}
