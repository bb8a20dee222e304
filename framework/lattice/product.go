package lattice

// Product returns the lattice of pairs, ordered component by component. It
// runs two analyses as one, so that each can use what the other knows.
func Product[A, B any](first Lattice[A], second Lattice[B]) Lattice[Pair[A, B]] {
	return product[A, B]{first, second}
}

// A Pair is an element of a [Product] lattice.
type Pair[A, B any] struct {
	First  A
	Second B
}

type product[A, B any] struct {
	first  Lattice[A]
	second Lattice[B]
}

func (p product[A, B]) Bottom() Pair[A, B] { return Pair[A, B]{p.first.Bottom(), p.second.Bottom()} }
func (p product[A, B]) Top() Pair[A, B]    { return Pair[A, B]{p.first.Top(), p.second.Top()} }

func (p product[A, B]) Join(dst, src Pair[A, B]) (Pair[A, B], bool) {
	a, changedA := p.first.Join(dst.First, src.First)
	b, changedB := p.second.Join(dst.Second, src.Second)
	return Pair[A, B]{a, b}, changedA || changedB
}

func (p product[A, B]) Meet(dst, src Pair[A, B]) (Pair[A, B], bool) {
	a, changedA := p.first.Meet(dst.First, src.First)
	b, changedB := p.second.Meet(dst.Second, src.Second)
	return Pair[A, B]{a, b}, changedA || changedB
}

func (p product[A, B]) Copy(dst, src Pair[A, B]) Pair[A, B] {
	return Pair[A, B]{p.first.Copy(dst.First, src.First), p.second.Copy(dst.Second, src.Second)}
}

func (p product[A, B]) Equal(a, b Pair[A, B]) bool {
	return p.first.Equal(a.First, b.First) && p.second.Equal(a.Second, b.Second)
}
