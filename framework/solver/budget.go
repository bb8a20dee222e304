package solver

import (
	"errors"
	"fmt"
)

// ErrNoConvergence is wrapped by the error that [Solve] returns when a block's
// output fails to rise with its input, which shows that Transfer is not
// monotone, or when the facts of a loop go on rising.
//
// An endless ascent looks like a very long one, so unless the problem sets
// MaxVisits, Solve allows each block 2^14 visits plus four for each block and
// step of the graph. To stay prompt on large graphs, it also stops after 2^28
// blocks and steps in all, or 1024 times the graph's own, whichever is more.
var ErrNoConvergence = errors.New("solver: no convergence")

const (
	baseVisits    = 1 << 14
	visitsPerStep = 4 // a step can define a variable, which can rise a few times
	baseWork      = 1 << 28
	workPerStep   = 1 << 10
)

// A budget decides when an ascent has gone on too long.
type budget struct {
	visits    []int // by block
	maxVisits int
	work      int64 // blocks and steps so far
	maxWork   int64 // 0 for no limit
}

func newBudget(g *Graph, maxVisits int) budget {
	b := budget{visits: make([]int, g.Len()), maxVisits: maxVisits}
	if maxVisits <= 0 {
		size := g.Len()
		for _, steps := range g.steps {
			size += steps
		}
		b.maxVisits = baseVisits + visitsPerStep*size
		b.maxWork = max(baseWork, workPerStep*int64(size))
	}
	return b
}

// spend accounts for a visit to a block of so many steps.
func (b *budget) spend(block, steps int) error {
	b.work += int64(1 + steps)
	if b.visits[block] == b.maxVisits || b.maxWork > 0 && b.work > b.maxWork {
		return fmt.Errorf("%w: the fact at block %d still rises after %d visits", ErrNoConvergence, block, b.visits[block])
	}
	b.visits[block]++
	return nil
}
