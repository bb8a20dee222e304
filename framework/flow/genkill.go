package flow

import (
	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
)

// A GenKill is a problem on sets of K in which each step takes out fixed
// members and then adds fixed members. It spares its user the numbering that an
// [Analysis] on bit sets needs.
type GenKill[K comparable] struct {
	Direction solver.Direction

	// Must keeps what is so on every path, and not what is so on some path.
	Must bool

	// Boundary holds at the entry (forward) or at the exits (backward).
	Boundary []K

	// Gen and Kill return what s adds and takes out. Either may be nil.
	Gen, Kill func(s *Step) []K
}

// Sets is the solution of a [GenKill] problem. Its methods speak in program
// order, and list members in the order in which Boundary and Gen first name them.
type Sets[K comparable] struct {
	facts   *Facts[*bitset.BitSet]
	members []K
	numbers map[K]uint
}

// SolveGenKill runs p on f. Such a problem always converges, so there is no
// error; a Direction that is neither forward nor backward panics.
func SolveGenKill[K comparable](f *Func, p GenKill[K]) *Sets[K] {
	sets := &Sets[K]{numbers: make(map[K]uint)}
	atBoundary := sets.number(p.Boundary)
	gen, kill := make([][]uint, len(f.Steps)), make([][]uint, len(f.Steps))
	if p.Gen != nil {
		for i, s := range f.Steps {
			gen[i] = sets.number(p.Gen(s))
		}
	}
	if p.Kill != nil {
		for i, s := range f.Steps {
			kill[i] = sets.number(p.Kill(s))
		}
	}

	powerset := lattice.Powerset(len(sets.members))
	analysis := Analysis[*bitset.BitSet]{
		Direction: p.Direction,
		Lattice:   powerset,
		Boundary:  setAll(powerset.Bottom(), atBoundary, true),
		Transfer: func(s *Step, set *bitset.BitSet) *bitset.BitSet {
			return setAll(setAll(set, kill[s.Index], false), gen[s.Index], true)
		},
	}
	if p.Must {
		analysis.Lattice = lattice.Dual(powerset)
	}
	var err error
	if sets.facts, err = Solve(f, analysis); err != nil {
		panic(err)
	}
	return sets
}

func setAll(set *bitset.BitSet, numbers []uint, to bool) *bitset.BitSet {
	for _, number := range numbers {
		set.SetTo(number, to)
	}
	return set
}

// In returns the members at the start of b.
func (s *Sets[K]) In(b *Block) []K { return s.list(s.facts.In(b)) }

// Out returns the members at the end of b.
func (s *Sets[K]) Out(b *Block) []K { return s.list(s.facts.Out(b)) }

// Before returns the members just before step. It replays part of the block.
func (s *Sets[K]) Before(step *Step) []K { return s.list(s.facts.Before(step)) }

// After is like [Sets.Before], for the members just after step.
func (s *Sets[K]) After(step *Step) []K { return s.list(s.facts.After(step)) }

func (s *Sets[K]) number(members []K) (numbers []uint) {
	for _, member := range members {
		if _, known := s.numbers[member]; !known {
			s.numbers[member] = uint(len(s.members))
			s.members = append(s.members, member)
		}
		numbers = append(numbers, s.numbers[member])
	}
	return numbers
}

func (s *Sets[K]) list(set *bitset.BitSet) (members []K) {
	for number := range set.EachSet() {
		members = append(members, s.members[number])
	}
	return members
}
