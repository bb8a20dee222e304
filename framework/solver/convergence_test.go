package solver_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
)

// naturals is a chain too tall to climb.
type naturals struct{}

func (naturals) Bottom() int                   { return 0 }
func (naturals) Top() int                      { return math.MaxInt }
func (naturals) Join(dst, src int) (int, bool) { return max(dst, src), src > dst }
func (naturals) Meet(dst, src int) (int, bool) { return min(dst, src), src < dst }
func (naturals) Copy(_, src int) int           { return src }
func (naturals) Equal(a, b int) bool           { return a == b }

func countTo(limit int) solver.Problem[int] {
	return solver.Problem[int]{Lattice: naturals{}, Transfer: func(_, _, n int) int { return min(n+1, limit) }}
}

func selfLoop() *solver.Graph { return solver.NewGraph([][]int{{0}}, nil) }

func wantNoConvergence[F any](t *testing.T, g *solver.Graph, p solver.Problem[F], cause string) {
	t.Helper()
	result, err := solver.Solve(g, p)
	if result != nil || !errors.Is(err, solver.ErrNoConvergence) || !strings.Contains(err.Error(), cause) {
		t.Errorf("got error %v, want ErrNoConvergence with %q", err, cause)
	}
}

func TestOscillationIsAnError(t *testing.T) {
	for _, d := range directions {
		p := passedBlocks(d, 1)
		p.Transfer = func(_, _ int, fact *bitset.BitSet) *bitset.BitSet { return fact.Flip(0) }
		wantNoConvergence(t, selfLoop(), p, "block 0 is not monotone")
	}
}

func TestEndlessAscentIsAnError(t *testing.T) {
	for _, d := range directions {
		p := countTo(math.MaxInt)
		p.Direction = d
		wantNoConvergence(t, solver.NewGraph(whileNest(3), nil), p, "still rises")

		p.Edge, p.Transfer = p.Transfer, func(_, _, n int) int { return n }
		wantNoConvergence(t, selfLoop(), p, "still rises")
	}
}

func TestEndlessAscentInALargeBlockStopsAtTheWorkLimit(t *testing.T) {
	calls := 0
	p := solver.Problem[int]{Lattice: naturals{}, Transfer: func(_, _, n int) int {
		calls++
		return n + 1
	}}
	wantNoConvergence(t, solver.NewGraph([][]int{{0}}, []int{100_000}), p, "still rises")
	if calls > 1<<28 {
		t.Errorf("gave up after %d steps", calls)
	}
}

// In the loop x0 = x1; x1 = x2; ..., each pass takes a fact one variable further.
func TestTallLatticeConverges(t *testing.T) {
	const variables = 3000
	l := lattice.Powerset(variables + 1)
	result := solve(t, solver.NewGraph([][]int{{0}}, []int{variables}), solver.Problem[*bitset.BitSet]{
		Lattice:  l,
		Boundary: l.Bottom().Set(variables),
		Transfer: func(_, x int, fact *bitset.BitSet) *bitset.BitSet { return fact.SetTo(uint(x), fact.Test(uint(x+1))) },
	})
	if !result.In(0).All() || result.Transfers() != variables+1 {
		t.Errorf("%d variables after %d transfers", result.In(0).Count(), result.Transfers())
	}
	if got := solve(t, selfLoop(), countTo(10_000)).Out(0); got != 10_000 {
		t.Errorf("counted to %d", got)
	}
}

func TestMaxVisits(t *testing.T) {
	const height = 100_000
	p := countTo(height)
	wantNoConvergence(t, selfLoop(), p, "still rises")
	p.MaxVisits = height
	wantNoConvergence(t, selfLoop(), p, "after 100000 visits")
	p.MaxVisits = height + 1
	if got := solve(t, selfLoop(), p).In(0); got != height {
		t.Errorf("counted to %d", got)
	}
}
