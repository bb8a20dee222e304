package flow

import (
	"fmt"
	"iter"

	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
)

// An Analysis is a dataflow problem on a [Func], with facts of type F.
// Its functions must be monotone. They may change the fact that they are given.
type Analysis[F any] struct {
	Direction solver.Direction

	// Lattice joins facts where paths meet. A "must" problem uses [lattice.Dual].
	Lattice lattice.Lattice[F]

	// Boundary holds at the entry (forward) or at the exits (backward): returns,
	// panics, calls that never return, and endless loops.
	Boundary F

	// Transfer returns the fact that flows out of s.
	Transfer func(s *Step, fact F) F

	// Edge, if not nil, does the same for the edge from b to b.Succs[succ].
	Edge func(b *Block, succ int, fact F) F

	// Widen, if not nil, lets loops converge on a tall lattice; see [solver.Problem].
	Widen func(previous, next F) F
}

// Facts is the solution of an [Analysis]. Its methods speak in program order,
// whatever the direction. Those that take a step need one that is in a block.
// They replay transfer functions, so they are not safe for concurrent use.
type Facts[F any] struct {
	f      *Func
	result *solver.Result[F]
}

// Solve runs a on f. It fails if a does not converge.
func Solve[F any](f *Func, a Analysis[F]) (*Facts[F], error) {
	problem := solver.Problem[F]{
		Direction: a.Direction,
		Lattice:   a.Lattice,
		Boundary:  a.Boundary,
		Widen:     a.Widen,
	}
	if a.Transfer != nil {
		problem.Transfer = func(block, step int, fact F) F { return a.Transfer(f.Blocks[block].Steps[step], fact) }
	}
	if a.Edge != nil {
		problem.Edge = func(block, succ int, fact F) F { return a.Edge(f.Blocks[block], succ, fact) }
	}
	result, err := solver.Solve(f.solverGraph(), problem)
	if err != nil {
		return nil, fmt.Errorf("analyzing %s: %w", f.SSA.Name(), err)
	}
	return &Facts[F]{f, result}, nil
}

func (f *Func) solverGraph() *solver.Graph {
	if f.graph == nil {
		succs := make([][]int, len(f.Blocks))
		numbers := make([]int, len(f.Blocks), 3*len(f.Blocks))
		for i, b := range f.Blocks {
			numbers[i] = len(b.Steps)
			first := len(numbers)
			for _, succ := range b.Succs {
				numbers = append(numbers, succ.Index)
			}
			succs[i] = numbers[first:]
		}
		f.graph = solver.NewGraph(succs, numbers[:len(f.Blocks)])
	}
	return f.graph
}

// In returns the fact at the start of b. The caller must not change it.
func (r *Facts[F]) In(b *Block) F { return r.result.In(b.Index) }

// Out returns the fact at the end of b. The caller must not change it.
func (r *Facts[F]) Out(b *Block) F { return r.result.Out(b.Index) }

// Along returns a copy of the fact that crosses the edge from b to b.Succs[succ].
func (r *Facts[F]) Along(b *Block, succ int) F { return r.result.Along(b.Index, succ) }

// Before returns a copy of the fact just before s. It replays part of the
// block; to look at many steps, use [Facts.All] or [Facts.Walk].
func (r *Facts[F]) Before(s *Step) F { return r.result.Before(s.Block.Index, s.offset()) }

// After is like [Facts.Before], for the fact just after s.
func (r *Facts[F]) After(s *Step) F { return r.result.After(s.Block.Index, s.offset()) }

func (s *Step) offset() int { return s.Index - s.Block.Steps[0].Index }

// Walk yields the steps of b in the analysis's direction, each with the fact
// that flows into it: the one before it going forward, and the one after it
// going backward. The caller must neither change nor keep the fact.
func (r *Facts[F]) Walk(b *Block) iter.Seq2[*Step, F] {
	return func(yield func(*Step, F) bool) { r.walk(b, yield) }
}

// All is [Facts.Walk] for one block after another.
func (r *Facts[F]) All() iter.Seq2[*Step, F] {
	return func(yield func(*Step, F) bool) {
		for _, b := range r.f.Blocks {
			if !r.walk(b, yield) {
				return
			}
		}
	}
}

func (r *Facts[F]) walk(b *Block, yield func(*Step, F) bool) bool {
	for i, fact := range r.result.Walk(b.Index) {
		if !yield(b.Steps[i], fact) {
			return false
		}
	}
	return true
}
