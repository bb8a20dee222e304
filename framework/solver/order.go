package solver

import "slices"

// An order schedules the blocks for one direction of flow. Both of its sweeps
// list the strongly connected components in the same topological order.
type order struct {
	sweeps      [2]sweep // inward and outward
	ends        []int    // the position at which each component ends
	roots       []int    // where the boundary applies: the entry, or the exits; ascending
	unreachable int      // how many blocks no root reaches; they come first
}

// A sweep is a permutation of the blocks, and its inverse.
type sweep struct{ blocks, position []int }

const (
	// inward is reverse postorder. In one sweep, a fact gets from the head of
	// a component to any of its blocks.
	inward = iota
	// outward is a postorder of the reversed edges. In one sweep, a fact gets
	// from any block to the head, however many back edges lie between.
	outward
)

// order returns the schedule for a direction. The graph must not be empty.
func (g *Graph) order(d Direction) *order {
	o := &g.orders[d]
	switch {
	case o.roots != nil:
	case d == Forward:
		o.build(&g.succs, &g.preds, []int{0})
	default:
		o.build(&g.preds, &g.succs, g.exits())
	}
	return o
}

// cut reports whether an edge leads from unreachable code into reachable code.
func (o *order) cut(from, to int) bool {
	position := o.sweeps[inward].position
	return position[from] < o.unreachable && position[to] >= o.unreachable
}

// retreats reports whether an edge leads back in the inward sweep. Every cycle has such an edge.
func (o *order) retreats(from, to int) bool {
	position := o.sweeps[inward].position
	return position[to] <= position[from]
}

// build is Kosaraju's algorithm, whose two searches give the two sweeps.
func (o *order) build(along, against *adjacency, roots []int) {
	n := len(along.start) - 1
	slab := make([]int, 6*n+len(roots))
	in := sweep{carve(&slab, n), carve(&slab, n)}
	out := sweep{carve(&slab, n), carve(&slab, n)}
	o.ends = carve(&slab, n)[:0]
	o.roots = append(carve(&slab, len(roots))[:0], roots...)
	slices.Sort(o.roots)

	// The searches borrow the positions, which are filled in last.
	first := search{edges: along, next: in.position, stack: out.position, postorder: slab[:0]}
	for _, root := range roots {
		first.from(root)
	}
	o.unreachable = n - len(first.postorder)
	for b := range n {
		first.from(b)
	}

	clear(in.position)
	second := search{edges: against, next: in.position, stack: out.position, postorder: out.blocks[:0]}
	for _, b := range slices.Backward(first.postorder) {
		if second.from(b) {
			o.ends = append(o.ends, len(second.postorder))
		}
	}

	o.group(first.postorder, out.blocks, in.blocks, in.position, out.position)
	for i := range n {
		in.position[in.blocks[i]], out.position[out.blocks[i]] = i, i
	}
	o.sweeps = [2]sweep{inward: in, outward: out}
}

// group fills sorted with the components of grouped, each in reverse
// postorder. The last two slices are scratch space.
func (o *order) group(postorder, grouped, sorted, componentOf, free []int) {
	start := 0
	for component, end := range o.ends {
		for _, b := range grouped[start:end] {
			componentOf[b] = component
		}
		free[component], start = end, end
	}
	for _, b := range postorder {
		component := componentOf[b]
		free[component]--
		sorted[free[component]] = b
	}
}

// exits returns one block of each component that no edge leaves.
func (g *Graph) exits() []int {
	forward := g.order(Forward)
	in := &forward.sweeps[inward]
	var exits []int
	start := 0
	for _, end := range forward.ends {
		if !g.leaves(in, start, end) {
			exits = append(exits, g.lastLatch(in, in.blocks[start]))
		}
		start = end
	}
	return exits
}

// leaves reports whether an edge leaves the component between two positions.
func (g *Graph) leaves(in *sweep, start, end int) bool {
	for _, b := range in.blocks[start:end] {
		for _, succ := range g.Succs(b) {
			if in.position[succ] >= end {
				return true
			}
		}
	}
	return false
}

// lastLatch returns the last block that jumps back to the head of a component,
// or the head itself if none does.
func (g *Graph) lastLatch(in *sweep, head int) int {
	last := in.position[head]
	for _, pred := range g.Preds(head) {
		last = max(last, in.position[pred])
	}
	return in.blocks[last]
}

// A search is a depth-first search that keeps its own stack, because a path
// can be as long as the graph.
type search struct {
	edges     *adjacency
	next      []int // for each block, 0 if unseen, else 1 + the edges followed so far
	stack     []int
	postorder []int
}

// from searches the unseen blocks that root reaches, and reports whether there were any.
func (s *search) from(root int) bool {
	if s.next[root] != 0 {
		return false
	}
	s.next[root], s.stack[0] = 1, root
	for depth := 0; depth >= 0; {
		b := s.stack[depth]
		targets := s.edges.of(b)
		if s.next[b] > len(targets) {
			s.postorder = append(s.postorder, b)
			depth--
			continue
		}
		target := targets[s.next[b]-1]
		s.next[b]++
		if s.next[target] == 0 {
			depth++
			s.next[target], s.stack[depth] = 1, target
		}
	}
	return true
}
