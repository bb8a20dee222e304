package solver

import "github.com/bits-and-blooms/bitset"

// A worklist is the set of blocks to visit, indexed for each sweep of an order.
type worklist struct {
	sweeps  *[2]sweep
	pending [2]bitset.BitSet // by position in the sweep
}

// newWorklist returns a worklist that holds every block.
func newWorklist(o *order) worklist {
	n := len(o.sweeps[inward].blocks)
	words := (n + 63) / 64
	slab := make([]uint64, 2*words)
	w := worklist{sweeps: &o.sweeps}
	for i := range w.pending {
		w.pending[i] = *bitset.FromWithLength(uint(n), carve(&slab, words))
		w.pending[i].SetAll()
	}
	return w
}

func (w *worklist) add(b int) {
	for i := range w.pending {
		w.pending[i].Set(uint(w.sweeps[i].position[b]))
	}
}

// take removes the first block of a sweep that lies between two positions. It
// returns the block and the position after it.
func (w *worklist) take(sweep, start, end int) (b, next int, ok bool) {
	position, found := w.pending[sweep].NextSet(uint(start))
	if !found || int(position) >= end {
		return 0, 0, false
	}
	b = w.sweeps[sweep].blocks[position]
	for i := range w.pending {
		w.pending[i].Clear(uint(w.sweeps[i].position[b]))
	}
	return b, int(position) + 1, true
}
