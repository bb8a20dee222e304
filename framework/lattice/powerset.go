package lattice

import (
	"fmt"

	"github.com/bits-and-blooms/bitset"
)

// Powerset returns the subsets of {0, ..., size-1}, ordered by inclusion:
// Join is union and Meet is intersection. It implements [Allocator].
//
// On sets whose Len is size, as that of its own sets is, it works in place and
// allocates nothing. A set of another length is converted first, and nil is
// the empty set. A negative size, or an element outside the range, panics.
func Powerset(size int) Lattice[*bitset.BitSet] {
	if size < 0 {
		panic(fmt.Sprintf("lattice.Powerset: negative size %d", size))
	}
	return powerset(size)
}

// A powerset is the number of elements in the universe.
type powerset uint

func (p powerset) Bottom() *bitset.BitSet { return bitset.MustNew(uint(p)) }
func (p powerset) Top() *bitset.BitSet    { return p.Bottom().SetAll() }

func (p powerset) Join(dst, src *bitset.BitSet) (*bitset.BitSet, bool) {
	dst = p.fit(dst)
	to := dst.Words()
	from := p.fit(src).Words()[:len(to)]
	var added uint64
	for i, old := range to {
		added |= from[i] &^ old
		to[i] = old | from[i]
	}
	return dst, added != 0
}

func (p powerset) Meet(dst, src *bitset.BitSet) (*bitset.BitSet, bool) {
	dst = p.fit(dst)
	to := dst.Words()
	from := p.fit(src).Words()[:len(to)]
	var removed uint64
	for i, old := range to {
		removed |= old &^ from[i]
		to[i] = old & from[i]
	}
	return dst, removed != 0
}

func (p powerset) Copy(dst, src *bitset.BitSet) *bitset.BitSet {
	if !p.fits(dst) {
		dst = p.Bottom()
	}
	copy(dst.Words(), p.fit(src).Words())
	return dst
}

func (p powerset) Equal(a, b *bitset.BitSet) bool { return p.fit(a).Equal(p.fit(b)) }

func (p powerset) Bottoms(values []*bitset.BitSet) {
	width := p.words()
	sets := make([]bitset.BitSet, len(values))
	slab := make([]uint64, width*len(values))
	for i := range values {
		// The capacity is clipped so that a set that grows leaves its neighbour alone.
		sets[i] = *bitset.FromWithLength(uint(p), slab[:width:width])
		values[i], slab = &sets[i], slab[width:]
	}
}

func (p powerset) Tops(values []*bitset.BitSet) {
	p.Bottoms(values)
	for _, set := range values {
		set.SetAll()
	}
}

func (p powerset) words() int { return int((p + 63) / 64) }

func (p powerset) fits(set *bitset.BitSet) bool {
	return set != nil && set.Len() == uint(p) && len(set.Words()) == p.words()
}

// fit returns set, or a copy of it with the length of the universe.
func (p powerset) fit(set *bitset.BitSet) *bitset.BitSet {
	if p.fits(set) {
		return set
	}
	return p.resized(set)
}

func (p powerset) resized(set *bitset.BitSet) *bitset.BitSet {
	resized := p.Bottom()
	if set == nil {
		return resized
	}
	if element, found := set.NextSet(uint(p)); found {
		panic(fmt.Sprintf("lattice.Powerset: element %d is outside a universe of size %d", element, p))
	}
	copy(resized.Words(), set.Words())
	return resized
}
