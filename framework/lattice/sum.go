package lattice

import "fmt"

// Sum returns two lattices side by side, with a new bottom below both and a
// new top above. An element of one is unrelated to any element of the other.
func Sum[A, B any](left Lattice[A], right Lattice[B]) Lattice[SumValue[A, B]] {
	return sum[A, B]{left, right}
}

// A SumValue is bottom, an A, a B, or top. The zero SumValue is bottom.
type SumValue[A, B any] struct {
	left  A
	right B
	side  side
}

// A side is a set of summands, so | joins two sides and & meets them.
type side uint8

const (
	neitherSide side = iota
	leftSide
	rightSide
	bothSides
)

// Left returns a as an element of a [Sum] lattice.
func Left[A, B any](a A) SumValue[A, B] { return SumValue[A, B]{left: a, side: leftSide} }

// Right returns b as an element of a [Sum] lattice.
func Right[A, B any](b B) SumValue[A, B] { return SumValue[A, B]{right: b, side: rightSide} }

// Left returns the A that s holds, if it holds one.
func (s SumValue[A, B]) Left() (A, bool) { return s.left, s.side == leftSide }

// Right returns the B that s holds, if it holds one.
func (s SumValue[A, B]) Right() (B, bool) { return s.right, s.side == rightSide }

// IsBottom reports whether s is below both lattices.
func (s SumValue[A, B]) IsBottom() bool { return s.side == neitherSide }

// IsTop reports whether s is above both lattices.
func (s SumValue[A, B]) IsTop() bool { return s.side == bothSides }

// String returns "⊥", "⊤", "left(a)" or "right(b)".
func (s SumValue[A, B]) String() string {
	switch s.side {
	case leftSide:
		return fmt.Sprintf("left(%v)", s.left)
	case rightSide:
		return fmt.Sprintf("right(%v)", s.right)
	case bothSides:
		return "⊤"
	}
	return "⊥"
}

type sum[A, B any] struct {
	left  Lattice[A]
	right Lattice[B]
}

func (sum[A, B]) Bottom() SumValue[A, B] { return SumValue[A, B]{} }
func (sum[A, B]) Top() SumValue[A, B]    { return SumValue[A, B]{side: bothSides} }

func (s sum[A, B]) Join(dst, src SumValue[A, B]) (_ SumValue[A, B], changed bool) {
	switch {
	case dst.side != src.side:
		return s.moveTo(dst.side|src.side, dst, src)
	case dst.side == leftSide:
		dst.left, changed = s.left.Join(dst.left, src.left)
	case dst.side == rightSide:
		dst.right, changed = s.right.Join(dst.right, src.right)
	}
	return dst, changed
}

func (s sum[A, B]) Meet(dst, src SumValue[A, B]) (_ SumValue[A, B], changed bool) {
	switch {
	case dst.side != src.side:
		return s.moveTo(dst.side&src.side, dst, src)
	case dst.side == leftSide:
		dst.left, changed = s.left.Meet(dst.left, src.left)
	case dst.side == rightSide:
		dst.right, changed = s.right.Meet(dst.right, src.right)
	}
	return dst, changed
}

// moveTo combines values of different sides, given the side of the result.
func (s sum[A, B]) moveTo(result side, dst, src SumValue[A, B]) (SumValue[A, B], bool) {
	switch result {
	case dst.side:
		return dst, false
	case src.side:
		return s.Copy(dst, src), true
	}
	return SumValue[A, B]{side: result}, true
}

func (s sum[A, B]) Copy(dst, src SumValue[A, B]) SumValue[A, B] {
	switch src.side {
	case leftSide:
		src.left = s.left.Copy(dst.left, src.left)
	case rightSide:
		src.right = s.right.Copy(dst.right, src.right)
	}
	return src
}

func (s sum[A, B]) Equal(a, b SumValue[A, B]) bool {
	switch {
	case a.side != b.side:
		return false
	case a.side == leftSide:
		return s.left.Equal(a.left, b.left)
	case a.side == rightSide:
		return s.right.Equal(a.right, b.right)
	}
	return true
}
