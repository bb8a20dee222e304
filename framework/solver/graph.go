package solver

import "fmt"

// A Graph is a control-flow graph. It caches the order in which its blocks are
// solved, so problems should share one, but not between goroutines.
type Graph struct {
	succs, preds adjacency
	succIndex    []int // for each entry of preds, its index among that predecessor's successors
	steps        []int
	orders       [2]order // by Direction, built on first use
	err          error    // what was wrong with the arguments of NewGraph
}

// An adjacency holds a list of blocks for each block, end to end.
type adjacency struct{ start, blocks []int }

func (a *adjacency) of(b int) []int { return a.blocks[a.start[b]:a.start[b+1]:a.start[b+1]] }

// NewGraph returns the graph in which block b has the successors succs[b] and
// steps[b] instructions; if steps is nil, every block has one. Block 0 is the
// entry. Self-loops, parallel edges and empty blocks are allowed. The slices
// are copied.
//
// If the arguments describe no graph, as when a successor is out of range, the
// result has no blocks and [Solve] returns an error that says why.
func NewGraph(succs [][]int, steps []int) *Graph {
	edges, err := countEdges(succs)
	if err == nil {
		err = checkSteps(steps, len(succs))
	}
	if err != nil {
		return &Graph{err: err}
	}
	n := len(succs)
	slab := make([]int, 3*n+2+3*edges)
	g := &Graph{
		succs:     adjacency{carve(&slab, n+1), carve(&slab, edges)},
		preds:     adjacency{carve(&slab, n+1), carve(&slab, edges)},
		succIndex: carve(&slab, edges),
		steps:     carve(&slab, n),
	}
	for b, targets := range succs {
		start := g.succs.start[b]
		g.succs.start[b+1] = start + copy(g.succs.blocks[start:], targets)
		g.steps[b] = 1
	}
	copy(g.steps, steps)
	g.linkPreds()
	return g
}

// Len returns the number of blocks.
func (g *Graph) Len() int { return len(g.steps) }

// Succs returns the successors of b, as given. The caller must not change them.
func (g *Graph) Succs(b int) []int { return g.succs.of(b) }

// Preds returns the predecessors of b in ascending order, one for each edge.
// The caller must not change them.
func (g *Graph) Preds(b int) []int { return g.preds.of(b) }

// linkPreds inverts the edges with a counting sort.
func (g *Graph) linkPreds() {
	start := g.preds.start
	for _, succ := range g.succs.blocks {
		start[succ]++
	}
	for b := range g.Len() {
		start[b+1] += start[b]
	}
	// Filling each list from its end leaves start pointing at its beginning.
	for b := g.Len() - 1; b >= 0; b-- {
		for i, succ := range g.Succs(b) {
			start[succ]--
			g.preds.blocks[start[succ]], g.succIndex[start[succ]] = b, i
		}
	}
}

func countEdges(succs [][]int) (int, error) {
	edges := 0
	for b, targets := range succs {
		edges += len(targets)
		for _, succ := range targets {
			if succ < 0 || succ >= len(succs) {
				return 0, fmt.Errorf("solver: block %d has successor %d, but the graph has %d blocks", b, succ, len(succs))
			}
		}
	}
	return edges, nil
}

func checkSteps(steps []int, blocks int) error {
	if steps != nil && len(steps) != blocks {
		return fmt.Errorf("solver: %d step counts for %d blocks", len(steps), blocks)
	}
	for b, count := range steps {
		if count < 0 {
			return fmt.Errorf("solver: block %d has %d steps", b, count)
		}
	}
	return nil
}

// carve takes the first n elements off slab.
func carve[T any](slab *[]T, n int) []T {
	part := (*slab)[:n:n]
	*slab = (*slab)[n:]
	return part
}
