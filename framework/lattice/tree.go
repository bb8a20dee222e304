package lattice

import "math/bits"

// A tree is an immutable big-endian Patricia tree; nil is the empty one. Its
// shape depends on its keys alone, so two trees can be walked side by side.
type tree[V any] struct {
	// key is a leaf's key. In a branch it is the prefix that all keys below
	// share, then a 1 at the bit that divides them, then zeros.
	key       uint
	low, high *tree[V] // nil in a leaf, never in a branch
	value     *V       // nil in a branch, which stays small however large V is
}

func newLeaf[V any](key uint, value V) *tree[V] {
	leaf := &struct { // one allocation for both
		node  tree[V]
		value V
	}{value: value}
	leaf.node = tree[V]{key: key, value: &leaf.value}
	return &leaf.node
}

// newBranch unites two trees, either possibly empty, that bit divides.
func newBranch[V any](bit uint, low, high *tree[V]) *tree[V] {
	switch {
	case low == nil:
		return high
	case high == nil:
		return low
	}
	return &tree[V]{key: high.key &^ (bit - 1), low: low, high: high}
}

// bit returns the bit that divides a branch, or 0 for a leaf.
func (t *tree[V]) bit() uint {
	if t.value != nil {
		return 0
	}
	return t.key & -t.key
}

// dividingBit returns the highest bit on which key and the keys of t do not
// all agree, or 0 if t is the leaf of key.
func (t *tree[V]) dividingBit(key uint) uint {
	return max(t.bit(), uint(1)<<bits.Len(t.key^key)>>1)
}

// commonBit returns the bit at which to split two trees, not both empty, so as
// to walk them side by side, or 0 if they hold just one key between them.
func commonBit[V any](a, b *tree[V]) uint {
	switch {
	case a == nil:
		return b.bit()
	case b == nil:
		return a.bit()
	}
	return max(a.dividingBit(b.key), b.bit())
}

// halves splits t at a bit no lower than its own.
func (t *tree[V]) halves(bit uint) (low, high *tree[V]) {
	switch {
	case t == nil:
		return nil, nil
	case t.bit() == bit:
		return t.low, t.high
	case t.key&bit == 0:
		return t, nil
	}
	return nil, t
}

// valueOr returns the value of a leaf, or unlisted if there is no leaf.
func (t *tree[V]) valueOr(unlisted V) V {
	if t == nil {
		return unlisted
	}
	return *t.value
}

// find returns the value of key, or nil.
func (t *tree[V]) find(key uint) *V {
	if t == nil {
		return nil
	}
	for t.value == nil {
		if key < t.key {
			t = t.low
		} else {
			t = t.high
		}
	}
	if t.key != key {
		return nil
	}
	return t.value
}

// with returns t with leaf in the place of key. A nil leaf removes the key.
func (t *tree[V]) with(key uint, leaf *tree[V]) *tree[V] {
	if t == nil {
		return leaf
	}
	bit := t.dividingBit(key)
	if bit == 0 {
		return leaf
	}
	low, high := t.halves(bit)
	if key&bit == 0 {
		return newBranch(bit, low.with(key, leaf), high)
	}
	return newBranch(bit, low, high.with(key, leaf))
}

// each yields the leaves by ascending key, and reports whether it got through.
func (t *tree[V]) each(yield func(int, V) bool) bool {
	switch {
	case t == nil:
		return true
	case t.value != nil:
		return yield(int(t.key), *t.value)
	}
	return t.low.each(yield) && t.high.each(yield)
}
