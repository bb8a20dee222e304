package summary

import "math"

// A node is a vertex of a directed graph.
type node[N any] interface {
	comparable
	degree() int
	successor(i int) N
}

// components visits the strongly connected components that are reachable from
// roots, each after all those that it reaches, by Tarjan's algorithm. The
// members of a component come in postorder.
func components[N node[N]](roots []N, visit func([]N)) {
	const done = math.MaxInt
	lowest := make(map[N]int, len(roots))
	var finished []N
	var search func(N) int
	search = func(n N) int {
		if low, seen := lowest[n]; seen {
			return low
		}
		index, start := len(lowest), len(finished)
		lowest[n] = index
		low := index
		for i := range n.degree() {
			low = min(low, search(n.successor(i)))
		}
		finished = append(finished, n)
		if low < index {
			return low
		}
		visit(finished[start:])
		for _, member := range finished[start:] {
			lowest[member] = done
		}
		finished = finished[:start]
		return done
	}
	for _, root := range roots {
		search(root)
	}
}
