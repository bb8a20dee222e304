package lattice_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/lattice"
)

// A domain is a lattice with a source of its elements.
type domain[T any] struct {
	lattice.Lattice[T]
	generate func(*rand.Rand) T
}

// pick favours bottom and top, where the special cases are.
func (d domain[T]) pick(r *rand.Rand) T {
	switch r.IntN(10) {
	case 0:
		return d.Bottom()
	case 1:
		return d.Top()
	}
	return d.generate(r)
}

func (d domain[T]) clone(v T) T {
	var zero T
	return d.Copy(zero, v)
}

func sets(size int) domain[*bitset.BitSet] {
	return domain[*bitset.BitSet]{lattice.Powerset(size), func(r *rand.Rand) *bitset.BitSet {
		set := bitset.New(uint(size))
		for range r.IntN(size + 1) {
			set.Set(r.UintN(uint(size)))
		}
		return set
	}}
}

type constant = lattice.FlatValue[int]

func constants() domain[constant] {
	return domain[constant]{lattice.Flat[int](), func(r *rand.Rand) constant { return lattice.Exactly(r.IntN(3)) }}
}

// divisors orders the divisors of 36 by divisibility. The value i stands for
// the divisor 2^(i/3+1) * 3^(i%3+1), exponents modulo 3, so that the zero value
// is neither bottom nor top.
type divisors struct{}

func (divisors) Bottom() int         { return 8 }
func (divisors) Top() int            { return 4 }
func (divisors) Copy(_, src int) int { return src }
func (divisors) Equal(a, b int) bool { return a == b }

func (divisors) Join(dst, src int) (int, bool) {
	return byExponent(dst, src, func(a, b int) int { return max(a, b) })
}

func (divisors) Meet(dst, src int) (int, bool) {
	return byExponent(dst, src, func(a, b int) int { return min(a, b) })
}

func byExponent(dst, src int, choose func(a, b int) int) (int, bool) {
	digit := func(a, b int) int { return (choose((a+1)%3, (b+1)%3) + 2) % 3 }
	result := 3*digit(dst/3, src/3) + digit(dst%3, src%3)
	return result, result != dst
}

func grid() domain[int] {
	return domain[int]{divisors{}, func(r *rand.Rand) int { return r.IntN(9) }}
}

func dualOf[T any](d domain[T]) domain[T] { return domain[T]{lattice.Dual(d.Lattice), d.generate} }

func liftOf[T any](d domain[T]) domain[lattice.Lifted[T]] {
	return domain[lattice.Lifted[T]]{lattice.Lift(d.Lattice), func(r *rand.Rand) lattice.Lifted[T] {
		return lattice.Lifted[T]{Value: d.pick(r), Reached: r.IntN(8) > 0}
	}}
}

func productOf[A, B any](a domain[A], b domain[B]) domain[lattice.Pair[A, B]] {
	return domain[lattice.Pair[A, B]]{lattice.Product(a.Lattice, b.Lattice), func(r *rand.Rand) lattice.Pair[A, B] {
		return lattice.Pair[A, B]{First: a.pick(r), Second: b.pick(r)}
	}}
}

func sumOf[A, B any](a domain[A], b domain[B]) domain[lattice.SumValue[A, B]] {
	return domain[lattice.SumValue[A, B]]{lattice.Sum(a.Lattice, b.Lattice), func(r *rand.Rand) lattice.SumValue[A, B] {
		if r.IntN(2) == 0 {
			return lattice.Left[A, B](a.pick(r))
		}
		return lattice.Right[A](b.pick(r))
	}}
}

// mapOf often derives a map from the one before, so that the two share nodes.
func mapOf[V comparable](d domain[V]) domain[lattice.MapValue[V]] {
	l := lattice.Map(d.Lattice)
	last := l.Bottom()
	return domain[lattice.MapValue[V]]{l, func(r *rand.Rand) lattice.MapValue[V] {
		last = []lattice.MapValue[V]{l.Bottom(), l.Top(), {}, last, last}[r.IntN(5)]
		for range r.IntN(6) {
			last = last.With(mapKeys[r.IntN(len(mapKeys))], d.pick(r))
		}
		return last
	}}
}

func TestLaws(t *testing.T) {
	for _, size := range []int{0, 1, 3, 63, 64, 65, 200} {
		t.Run(fmt.Sprint("powerset", size), laws(sets(size)))
	}
	t.Run("flat", laws(constants()))
	t.Run("dual of powerset", laws(dualOf(sets(70))))
	t.Run("dual of flat", laws(dualOf(constants())))
	t.Run("dual of dual", laws(dualOf(dualOf(sets(3)))))
	t.Run("lift", laws(liftOf(sets(3))))
	t.Run("product", laws(productOf(sets(3), dualOf(sets(2)))))
	t.Run("sum", laws(sumOf(sets(3), dualOf(sets(2)))))
	t.Run("map of flat", laws(mapOf(constants())))
	t.Run("map of dual", laws(mapOf(dualOf(constants()))))
	t.Run("map of divisors", laws(mapOf(grid())))
	t.Run("map of powerset", laws(mapOf(sets(2))))
	t.Run("map of map", laws(mapOf(mapOf(constants()))))
	t.Run("all together", laws(liftOf(productOf(dualOf(mapOf(constants())), sumOf(constants(), liftOf(sets(2)))))))
}

func laws[T any](d domain[T]) func(*testing.T) {
	return func(t *testing.T) {
		r := rand.New(rand.NewPCG(1, 2))
		join, meet := checked(t, d, d.Join), checked(t, d, d.Meet)
		for range 1000 {
			a, b, c := d.pick(r), d.pick(r), d.pick(r)
			before := fmt.Sprint(a, b, c, d.Bottom(), d.Top())
			hold := func(law string, left, right T) {
				if !d.Equal(left, right) || !d.Equal(right, left) {
					t.Fatalf("%s fails for %v, %v, %v: %v is not %v", law, a, b, c, left, right)
				}
			}
			for _, ops := range [][2]func(T, T) T{{join, meet}, {meet, join}} {
				op, other := ops[0], ops[1]
				hold("idempotence", op(a, a), a)
				hold("commutativity", op(a, b), op(b, a))
				hold("associativity", op(op(a, b), c), op(a, op(b, c)))
				hold("absorption", op(a, other(a, b)), a)
			}
			hold("bottom is the identity of join", join(a, d.Bottom()), a)
			hold("top is the identity of meet", meet(a, d.Top()), a)
			hold("top absorbs in join", join(a, d.Top()), d.Top())
			hold("bottom absorbs in meet", meet(a, d.Bottom()), d.Bottom())
			hold("copy", checked(t, d, func(dst, src T) (T, bool) { return d.Copy(dst, src), !d.Equal(a, b) })(a, b), b)
			if after := fmt.Sprint(a, b, c, d.Bottom(), d.Top()); after != before {
				t.Fatalf("the operands, bottom and top changed from %s to %s", before, after)
			}
		}
	}
}

// checked turns an in-place operation into a pure one, and checks its report
// of a change.
func checked[T any](t *testing.T, d domain[T], op func(dst, src T) (T, bool)) func(a, b T) T {
	return func(a, b T) T {
		result, changed := op(d.clone(a), b)
		if changed == d.Equal(result, a) {
			t.Fatalf("%v with %v gave %v, but changed = %v", a, b, result, changed)
		}
		kept := d.clone(result)
		// Writing over the result damages any operand whose storage it shares.
		result, _ = d.Join(result, d.Top())
		d.Meet(result, d.Bottom())
		return kept
	}
}
