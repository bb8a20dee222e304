package solver_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/flowvet/flowvet/framework/solver"
)

// ceilings is the lattice of upper bounds of a counter: a chain too tall to climb.
type ceilings struct{}

const (
	unreached = -1
	unbounded = math.MaxInt32
)

func (ceilings) Bottom() int                   { return unreached }
func (ceilings) Top() int                      { return unbounded }
func (ceilings) Join(dst, src int) (int, bool) { return max(dst, src), src > dst }
func (ceilings) Meet(dst, src int) (int, bool) { return min(dst, src), src < dst }
func (ceilings) Copy(_, src int) int           { return src }
func (ceilings) Equal(a, b int) bool           { return a == b }

func widenCeiling(previous, next int) int {
	if previous == unreached {
		return next
	}
	return unbounded
}

// whenReached lifts a monotone function on counts to the lattice.
func whenReached(f func(int) int) func(int) int {
	return func(n int) int {
		if n == unreached {
			return n
		}
		return min(f(n), unbounded)
	}
}

func randomCounter(r *rand.Rand) solver.Problem[int] {
	p := randomProblem(r, ceilings{}, func() int { return r.IntN(5) }, func() func(int) int {
		c := r.IntN(40)
		return whenReached([]func(int) int{
			func(n int) int { return n + c%3 },
			func(n int) int { return min(n, c) },
			func(int) int { return c },
		}[r.IntN(3)])
	})
	p.Widen = widenCeiling
	return p
}

func TestWideningGivesASolutionAtOrAboveTheLeast(t *testing.T) {
	compared, overshot := 0, 0
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 0))
		s, p := randomShape(r), randomCounter(r)
		widened, err := solver.Solve(s.graph(), p)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for b, succs := range s.succs {
			for i, succ := range succs {
				into := widened.In(succ)
				if p.Direction == solver.Backward {
					into = widened.Out(b)
				}
				if widened.Along(b, i) > into {
					t.Fatalf("seed %d: the edge from %d to %d carries more than arrives", seed, b, succ)
				}
			}
		}
		p.Widen, p.MaxVisits = nil, 200
		least, err := solver.Solve(s.graph(), p)
		if err != nil {
			continue // it counts for ever
		}
		compared++
		for b := range s.succs {
			if widened.In(b) < least.In(b) || widened.Out(b) < least.Out(b) {
				t.Fatalf("seed %d: block %d is below the least solution", seed, b)
			}
			if widened.In(b) > least.In(b) {
				overshot++
			}
		}
	}
	if compared < 1000 || compared == 3000 || overshot == 0 {
		t.Errorf("%d problems converge without widening, and it overshoots at %d blocks: the sample is too narrow", compared, overshot)
	}
}

// In "for n = 0; n < 1e6; n++ {}; for ... {}", narrowing must recover the first
// loop's bound before the second loop carries the widened one round.
func TestNarrowingRecoversTheBoundOfEachLoopInTurn(t *testing.T) {
	const limit, entry, head, body, second = 1_000_000, 0, 1, 2, 3
	graph := solver.NewGraph([][]int{entry: {head}, head: {body, second}, body: {head}, second: {second}}, []int{0, 0, 1, 0})
	r, err := solver.Solve(graph, solver.Problem[int]{
		Lattice:  ceilings{},
		Transfer: func(_, _, n int) int { return whenReached(func(n int) int { return n + 1 })(n) },
		Edge: func(b, succ, n int) int {
			if b == head && succ == 0 {
				return min(n, limit-1)
			}
			return n
		},
		Widen: widenCeiling,
	})
	if err != nil {
		t.Fatal(err)
	}
	if r.In(head) != limit || r.In(body) != limit-1 || r.Out(second) != limit || r.Transfers() > 20 {
		t.Errorf("head %d, body %d, second loop %d, after %d visits", r.In(head), r.In(body), r.Out(second), r.Transfers())
	}
}
