package lattice

// Lift returns l with a new bottom below its own. The new bottom usually means
// that no execution gets here, as opposed to one that gets here knowing nothing.
func Lift[T any](l Lattice[T]) Lattice[Lifted[T]] { return lift[T]{l} }

// A Lifted is an element of a [Lift] lattice. The zero Lifted is the new bottom.
type Lifted[T any] struct {
	Value   T // meaningless unless Reached
	Reached bool
}

type lift[T any] struct{ inner Lattice[T] }

func (l lift[T]) Bottom() Lifted[T] { return Lifted[T]{} }
func (l lift[T]) Top() Lifted[T]    { return Lifted[T]{l.inner.Top(), true} }

func (l lift[T]) Join(dst, src Lifted[T]) (Lifted[T], bool) {
	switch {
	case !src.Reached:
		return dst, false
	case !dst.Reached:
		return l.Copy(dst, src), true
	}
	value, changed := l.inner.Join(dst.Value, src.Value)
	return Lifted[T]{value, true}, changed
}

func (l lift[T]) Meet(dst, src Lifted[T]) (Lifted[T], bool) {
	if !dst.Reached || !src.Reached {
		return Lifted[T]{}, dst.Reached
	}
	value, changed := l.inner.Meet(dst.Value, src.Value)
	return Lifted[T]{value, true}, changed
}

func (l lift[T]) Copy(dst, src Lifted[T]) Lifted[T] {
	if !src.Reached {
		return Lifted[T]{}
	}
	return Lifted[T]{l.inner.Copy(dst.Value, src.Value), true}
}

func (l lift[T]) Equal(a, b Lifted[T]) bool {
	return a.Reached == b.Reached && (!a.Reached || l.inner.Equal(a.Value, b.Value))
}
