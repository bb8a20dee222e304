package lattice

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
	listed, same := m.merge(dst.listed, src.listed)
	if same.asDst && !changed {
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
	bit := max(a.dividingBit(b.key), b.bit())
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

// A likeness says which operands already had the merged values of some keys.
type likeness struct{ asDst, asSrc bool }

// merge returns an operand's own nodes wherever it can. It prefers those of
// src: in a solver they are newer, so later maps are likelier to share them.
func (m *merger[V]) merge(dst, src *tree[V]) (*tree[V], likeness) {
	switch {
	case dst == src && (dst == nil || m.values.Equal(m.dstDefault, m.srcDefault)):
		return dst, likeness{true, true}
	case src == nil:
		merged, asDst, asSrc := m.mergeDefault(dst, &m.srcDefault)
		return merged, likeness{asDst, asSrc}
	case dst == nil:
		merged, asSrc, asDst := m.mergeDefault(src, &m.dstDefault)
		return merged, likeness{asDst, asSrc}
	}
	bit := max(dst.dividingBit(src.key), src.bit())
	if bit == 0 {
		return m.mergeLeaves(dst, src)
	}
	dstLow, dstHigh := dst.halves(bit)
	srcLow, srcHigh := src.halves(bit)
	low, sameLow := m.merge(dstLow, srcLow)
	high, sameHigh := m.merge(dstHigh, srcHigh)
	same := likeness{sameLow.asDst && sameHigh.asDst, sameLow.asSrc && sameHigh.asSrc}
	switch {
	case same.asSrc && m.keepsDefault(&m.srcDefault):
		return src, same
	case same.asDst && m.keepsDefault(&m.dstDefault):
		return dst, same
	}
	return newBranch(bit, low, high), same
}

// keepsDefault reports whether the result has the given default. Only then can
// a tree of that operand, with the keys it leaves out, stand for the result.
func (m *merger[V]) keepsDefault(unlisted *V) bool { return m.values.Equal(*unlisted, m.newDefault) }

func (m *merger[V]) mergeLeaves(dst, src *tree[V]) (*tree[V], likeness) {
	value, changed := m.values.Join(clone(m.values, *dst.value), *src.value)
	same := likeness{!changed, m.values.Equal(value, *src.value)}
	switch {
	case m.values.Equal(value, m.newDefault):
		return nil, same
	case same.asSrc:
		return src, same
	case same.asDst:
		return dst, same
	}
	return newLeaf(dst.key, value), same
}

// mergeDefault joins the keys that one map lists with the other map's default.
// It reports whether they all keep their values, and whether all get that default.
func (m *merger[V]) mergeDefault(t *tree[V], other *V) (merged *tree[V], asOwn, asOther bool) {
	switch {
	case m.values.Equal(*other, m.identity):
		return t, true, m.holdsOnly(t, other)
	case m.values.Equal(*other, m.absorbing):
		return nil, m.holdsOnly(t, other), true
	case t.value != nil:
		merged, same := m.mergeLeaves(t, newLeaf(t.key, *other))
		return merged, same.asDst, same.asSrc
	}
	low, ownLow, otherLow := m.mergeDefault(t.low, other)
	high, ownHigh, otherHigh := m.mergeDefault(t.high, other)
	return newBranch(t.bit(), low, high), ownLow && ownHigh, otherLow && otherHigh
}
