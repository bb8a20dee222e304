package lattice

import (
	"fmt"
	"iter"
	"strings"
)

// Map returns the lattice of total maps from non-negative ints to values,
// ordered key by key. Bottom maps every key to bottom, and Top to top.
//
// Join, Meet and Equal skip what two maps share, so maps derived from one
// another cost only their differences, however many keys they list.
func Map[V comparable](values Lattice[V]) Lattice[MapValue[V]] {
	bottom, top := values.Bottom(), values.Top()
	return &mapLattice[V]{
		join: pointwise[V]{values: values, identity: bottom, absorbing: top},
		meet: pointwise[V]{values: Dual(values), identity: top, absorbing: bottom},
	}
}

// A MapValue is an element of a [Map] lattice: some listed keys, and a default
// for all others. It is immutable and free to copy; if V holds pointers, what
// they point to must not change either. Compare maps with the lattice's Equal.
//
// The zero MapValue maps every key to the zero V.
type MapValue[V comparable] struct {
	listed   *tree[V]
	unlisted V
}

// Get returns the value of key.
func (m MapValue[V]) Get(key int) V {
	if value := m.listed.find(uint(key)); value != nil {
		return *value
	}
	return m.unlisted
}

// With returns a map like m in which key has the value v. A key whose value is
// == to the default is no longer listed. With panics if key is negative.
func (m MapValue[V]) With(key int, v V) MapValue[V] {
	if key < 0 {
		panic(fmt.Sprintf("lattice.MapValue.With: negative key %d", key))
	}
	old := m.listed.find(uint(key))
	switch {
	case v == m.unlisted:
		if old != nil {
			m.listed = m.listed.with(uint(key), nil)
		}
	case old == nil || *old != v:
		m.listed = m.listed.with(uint(key), newLeaf(uint(key), v))
	}
	return m
}

// All yields the listed keys in ascending order, with their values.
func (m MapValue[V]) All() iter.Seq2[int, V] {
	return func(yield func(int, V) bool) { m.listed.each(yield) }
}

// String returns the listed keys and then the default, as in "{1:a 4:b _:⊥}".
func (m MapValue[V]) String() string {
	var text strings.Builder
	for key, value := range m.All() {
		fmt.Fprintf(&text, "%d:%v ", key, value)
	}
	return fmt.Sprintf("{%s_:%v}", text.String(), m.unlisted)
}

type mapLattice[V comparable] struct{ join, meet pointwise[V] }

func (l *mapLattice[V]) Bottom() MapValue[V] { return MapValue[V]{unlisted: l.join.identity} }
func (l *mapLattice[V]) Top() MapValue[V]    { return MapValue[V]{unlisted: l.meet.identity} }

func (l *mapLattice[V]) Copy(_, src MapValue[V]) MapValue[V] { return src }

func (l *mapLattice[V]) Join(dst, src MapValue[V]) (MapValue[V], bool) { return l.join.apply(dst, src) }
func (l *mapLattice[V]) Meet(dst, src MapValue[V]) (MapValue[V], bool) { return l.meet.apply(dst, src) }

func (l *mapLattice[V]) Equal(a, b MapValue[V]) bool {
	return l.join.values.Equal(a.unlisted, b.unlisted) && l.join.equal(a.listed, b.listed, &a.unlisted)
}
