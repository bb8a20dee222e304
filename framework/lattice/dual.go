package lattice

// Dual returns l upside down: Join and Meet change places, as do Bottom and
// Top. It turns a "may" lattice into a "must" one.
func Dual[T any](l Lattice[T]) Lattice[T] {
	if d, ok := l.(dual[T]); ok {
		return d.inner
	}
	return dual[T]{l}
}

type dual[T any] struct{ inner Lattice[T] }

func (d dual[T]) Bottom() T                 { return d.inner.Top() }
func (d dual[T]) Top() T                    { return d.inner.Bottom() }
func (d dual[T]) Join(dst, src T) (T, bool) { return d.inner.Meet(dst, src) }
func (d dual[T]) Meet(dst, src T) (T, bool) { return d.inner.Join(dst, src) }
func (d dual[T]) Copy(dst, src T) T         { return d.inner.Copy(dst, src) }
func (d dual[T]) Equal(a, b T) bool         { return d.inner.Equal(a, b) }

func (d dual[T]) Bottoms(values []T) {
	if a, ok := d.inner.(Allocator[T]); ok {
		a.Tops(values)
		return
	}
	for i := range values {
		values[i] = d.Bottom()
	}
}

func (d dual[T]) Tops(values []T) {
	if a, ok := d.inner.(Allocator[T]); ok {
		a.Bottoms(values)
		return
	}
	for i := range values {
		values[i] = d.Top()
	}
}
