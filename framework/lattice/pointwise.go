package lattice

import "cmp"

// A pointwise joins maps key by key. On the dual of the values it meets them.
type pointwise[V comparable] struct {
	values              Lattice[V]
	identity, absorbing V // the bottom and top of values
}

func (p *pointwise[V]) apply(dst, src MapValue[V]) (MapValue[V], bool) {
	if dst == src {
		return dst, false
	}
	unlisted, changed := p.values.Join(clone(p.values, dst.unlisted), src.unlisted)
	m := merger[V]{p, dst.unlisted, src.unlisted, unlisted}
	listed, listedChanged := m.merge(dst.listed, src.listed)
	if !changed && !listedChanged {
		return dst, false
	}
	return MapValue[V]{listed, unlisted}, true
}

// equal compares the trees of two maps that have the same default.
func (p *pointwise[V]) equal(a, b *tree[V], unlisted *V) bool {
	switch {
	case a == b:
		return true
	case a == nil:
		return p.holdsOnly(b, unlisted)
	case b == nil:
		return p.holdsOnly(a, unlisted)
	}
	bit := commonBit(a, b)
	if bit == 0 {
		return p.values.Equal(*a.value, *b.value)
	}
	aLow, aHigh := a.halves(bit)
	bLow, bHigh := b.halves(bit)
	return p.equal(aLow, bLow, unlisted) && p.equal(aHigh, bHigh, unlisted)
}

// holdsOnly reports whether every value in t equals v. A tree can list its
// map's default when V holds pointers, since With has only == to go by.
func (p *pointwise[V]) holdsOnly(t *tree[V], v *V) bool {
	switch {
	case t == nil:
		return true
	case t.value != nil:
		return p.values.Equal(*t.value, *v)
	}
	return p.holdsOnly(t.low, v) && p.holdsOnly(t.high, v)
}

// A merger joins the trees of two maps, given their defaults and the result's.
type merger[V comparable] struct {
	*pointwise[V]
	dstDefault, srcDefault, newDefault V
}

// merge returns the joined tree, and whether any of its keys had another value
// in dst. It reuses the operands' nodes, and those of dst where both would do:
// on a second pass over a loop, the next block's fact already shares them.
func (m *merger[V]) merge(dst, src *tree[V]) (*tree[V], bool) {
	switch {
	case dst == src && (dst == nil || m.values.Equal(m.dstDefault, m.srcDefault)):
		return dst, false
	case src == nil && m.values.Equal(m.srcDefault, m.identity):
		return dst, false
	case dst == nil && m.values.Equal(m.dstDefault, m.identity):
		return src, !m.holdsOnly(src, &m.identity)
	case src == nil && m.values.Equal(m.srcDefault, m.absorbing):
		return nil, !m.holdsOnly(dst, &m.absorbing)
	case dst == nil && m.values.Equal(m.dstDefault, m.absorbing):
		return nil, false
	}
	bit := commonBit(dst, src)
	if bit == 0 {
		return m.mergeLeaves(dst, src)
	}
	dstLow, dstHigh := dst.halves(bit)
	srcLow, srcHigh := src.halves(bit)
	low, lowChanged := m.merge(dstLow, srcLow)
	high, highChanged := m.merge(dstHigh, srcHigh)
	changed := lowChanged || highChanged
	switch {
	case low == dstLow && high == dstHigh:
		return dst, changed
	case low == srcLow && high == srcHigh:
		return src, changed
	}
	return newBranch(bit, low, high), changed
}

// mergeLeaves joins the values of one key, which at least one map lists.
func (m *merger[V]) mergeLeaves(dst, src *tree[V]) (*tree[V], bool) {
	dstValue, srcValue := dst.valueOr(m.dstDefault), src.valueOr(m.srcDefault)
	value, changed := m.values.Join(clone(m.values, dstValue), srcValue)
	switch {
	case m.values.Equal(value, m.newDefault):
		return nil, changed
	case dst != nil && !changed:
		return dst, false
	case src != nil && m.values.Equal(value, srcValue):
		return src, changed
	}
	return newLeaf(cmp.Or(dst, src).key, value), changed
}
