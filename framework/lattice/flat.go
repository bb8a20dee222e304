package lattice

import "fmt"

// Flat returns the lattice of constant propagation: all values of V side by
// side, with a bottom (no value yet) below and a top (any value) above.
//
// Values are compared with ==. To tell 0.0 from -0.0, or to track a NaN, store
// a float's bits.
func Flat[V comparable]() Lattice[FlatValue[V]] { return flat[V]{} }

// A FlatValue is bottom, exactly one V, or top. The zero FlatValue is bottom.
type FlatValue[V comparable] struct {
	value V
	level flatLevel
}

type flatLevel uint8

const (
	flatBottom flatLevel = iota
	flatExact
	flatTop
)

// Exactly returns the element that stands for v alone. A value that is not
// equal to itself, such as a NaN, has no such element and gives top.
func Exactly[V comparable](v V) FlatValue[V] {
	exact := FlatValue[V]{v, flatExact}
	if exact.value != v {
		return FlatValue[V]{level: flatTop}
	}
	return exact
}

// Get returns the one value that f stands for, or false for bottom and top.
func (f FlatValue[V]) Get() (V, bool) { return f.value, f.level == flatExact }

// IsBottom reports whether f stands for no value.
func (f FlatValue[V]) IsBottom() bool { return f.level == flatBottom }

// IsTop reports whether f stands for any value.
func (f FlatValue[V]) IsTop() bool { return f.level == flatTop }

// String returns "⊥", "⊤" or the value in its default format.
func (f FlatValue[V]) String() string {
	switch f.level {
	case flatBottom:
		return "⊥"
	case flatTop:
		return "⊤"
	}
	return fmt.Sprint(f.value)
}

type flat[V comparable] struct{}

func (flat[V]) Bottom() FlatValue[V]                  { return FlatValue[V]{} }
func (flat[V]) Top() FlatValue[V]                     { return FlatValue[V]{level: flatTop} }
func (flat[V]) Copy(_, src FlatValue[V]) FlatValue[V] { return src }
func (flat[V]) Equal(a, b FlatValue[V]) bool          { return a == b }

func (l flat[V]) Join(dst, src FlatValue[V]) (FlatValue[V], bool) {
	switch {
	case dst.level < src.level:
		return src, true
	case dst.level > src.level || dst == src:
		return dst, false
	}
	return l.Top(), true
}

func (l flat[V]) Meet(dst, src FlatValue[V]) (FlatValue[V], bool) {
	switch {
	case dst.level > src.level:
		return src, true
	case dst.level < src.level || dst == src:
		return dst, false
	}
	return l.Bottom(), true
}
