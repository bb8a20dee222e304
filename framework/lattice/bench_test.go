package lattice_test

import (
	"fmt"
	"maps"
	"testing"

	"github.com/flowvet/flowvet/framework/lattice"
)

// The peer is bitset's own union, with a count to see whether it changed anything.
func BenchmarkPowersetJoin(b *testing.B) {
	for _, size := range []int{64, 4096} {
		l := lattice.Powerset(size)
		dst, src := l.Bottom(), l.Top()
		b.Run(fmt.Sprintf("size=%d/lattice", size), func(b *testing.B) {
			for b.Loop() {
				l.Join(dst, src)
			}
		})
		b.Run(fmt.Sprintf("size=%d/bitset", size), func(b *testing.B) {
			for b.Loop() {
				dst.Count()
				dst.InPlaceUnion(src)
				dst.Count()
			}
		})
	}
}

// The peer is a built-in map, cloned to keep the old version.
func BenchmarkMapWith(b *testing.B) {
	for _, keys := range []int{12, 10000} {
		m := filled(lattice.Map(lattice.Flat[int]()).Top(), keys)
		builtin := maps.Collect(m.All())
		b.Run(fmt.Sprintf("keys=%d/lattice", keys), func(b *testing.B) {
			for b.Loop() {
				m.With(3, lattice.Exactly(-1))
			}
		})
		b.Run(fmt.Sprintf("keys=%d/builtin", keys), func(b *testing.B) {
			for b.Loop() {
				maps.Clone(builtin)[3] = lattice.Exactly(-1)
			}
		})
	}
}

func BenchmarkMapJoinOneDifference(b *testing.B) {
	for _, keys := range []int{12, 1000, 10000} {
		l := lattice.Map(lattice.Flat[int]())
		dst := filled(l.Top(), keys)
		src := dst.With(3, lattice.Exactly(-1))
		b.Run(fmt.Sprintf("keys=%d", keys), func(b *testing.B) {
			for b.Loop() {
				l.Join(dst, src)
			}
		})
	}
}
