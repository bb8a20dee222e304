package solver

import (
	"errors"
	"fmt"

	"github.com/flowvet/flowvet/framework/lattice"
)

// A Direction says which way facts flow.
type Direction int

const (
	Forward  Direction = iota // from the entry, along the edges
	Backward                  // from the exits, against the edges
)

// String returns "forward" or "backward".
func (d Direction) String() string {
	switch d {
	case Forward:
		return "forward"
	case Backward:
		return "backward"
	}
	return fmt.Sprintf("Direction(%d)", int(d))
}

// A Problem is a dataflow problem whose facts have type F.
//
// Transfer and Edge must be monotone: a greater fact in never gives a lesser
// or unrelated fact out. They may change the fact they are given and return
// it, but must not keep it. A [Result] calls them again to answer queries, so
// they should have no other effects.
type Problem[F any] struct {
	Direction Direction

	// Lattice orders the facts, which combine by Join where paths come
	// together. A "must" problem uses [lattice.Dual].
	Lattice lattice.Lattice[F]

	// Boundary is joined into the fact at the start of the entry block
	// (forward) or at the end of each exit (backward). It is never changed.
	Boundary F

	// Initial, if not nil, returns what the fact flowing into every block
	// starts from, in place of bottom. Facts only rise from there.
	Initial func() F

	// Transfer returns the fact that flows out of one instruction, given the
	// fact that flows into it. Steps are numbered in program order.
	Transfer func(block, step int, fact F) F

	// Edge, if not nil, does the same for the edge from block to
	// Succs(block)[succ], whichever way the fact crosses it.
	Edge func(block, succ int, fact F) F

	// Widen, if not nil, lets a problem on a tall lattice converge. It is
	// called when an edge that closes a cycle raises the fact at a block from
	// previous to next, and returns a fact at or above next. Repeated widening
	// must stop rising. It may change and return next, but not previous.
	Widen func(previous, next F) F

	// MaxVisits, if positive, is how often one block may be visited before
	// [Solve] gives up. The lattice's height plus one is always enough. The
	// default suits heights up to many thousands; see [ErrNoConvergence].
	MaxVisits int
}

func (p *Problem[F]) validate() error {
	switch {
	case p.Direction != Forward && p.Direction != Backward:
		return fmt.Errorf("solver: %v is neither Forward nor Backward", p.Direction)
	case p.Lattice == nil:
		return errors.New("solver: the problem has no Lattice")
	case p.Transfer == nil:
		return errors.New("solver: the problem has no Transfer")
	}
	return nil
}
