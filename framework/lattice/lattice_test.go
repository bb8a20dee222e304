package lattice_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/lattice"
)

func TestPowersetIsUnionAndIntersection(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	d := sets(130)
	for range 500 {
		a, b := d.pick(r), d.pick(r)
		joined, _ := d.Join(a.Clone(), b)
		met, _ := d.Meet(a.Clone(), b)
		if !joined.Equal(a.Union(b)) || !met.Equal(a.Intersection(b)) {
			t.Fatalf("%v and %v: join %v, meet %v", a, b, joined, met)
		}
	}
	if got := d.Top().Count(); got != 130 {
		t.Errorf("top has %d elements", got)
	}
}

func TestPowersetDoesNotAllocate(t *testing.T) {
	l := lattice.Dual(lattice.Powerset(500))
	a, b := l.Bottom(), l.Top()
	allocs := testing.AllocsPerRun(10, func() {
		a, _ = l.Join(a, b)
		a, _ = l.Meet(a, b)
		a = l.Copy(a, b)
		l.Equal(a, b)
	})
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}

func TestPowersetAcceptsSetsOfOtherLengths(t *testing.T) {
	l := lattice.Powerset(100)
	short, long := bitset.New(2).Set(1), bitset.New(1000).Set(99)
	if got, changed := l.Join(short.Clone(), long); !changed || got.String() != "{1,99}" || got.Len() != 100 {
		t.Errorf("Join = %v of length %d, %v", got, got.Len(), changed)
	}
	if got, changed := l.Meet(l.Top(), nil); !changed || got.Any() {
		t.Errorf("Meet(top, nil) = %v, %v", got, changed)
	}
	if !l.Equal(nil, l.Bottom()) || !l.Equal(short, l.Copy(long, short)) {
		t.Error("a set's length should not affect Equal")
	}
}

func TestAllocatorsGiveSeparateValues(t *testing.T) {
	powerset := lattice.Powerset(64)
	plain := struct {
		lattice.Lattice[*bitset.BitSet]
	}{powerset}
	for name, l := range map[string]lattice.Lattice[*bitset.BitSet]{
		"powerset":                powerset,
		"dual":                    lattice.Dual(powerset),
		"dual of a plain lattice": lattice.Dual(plain),
	} {
		bottoms, tops := make([]*bitset.BitSet, 3), make([]*bitset.BitSet, 3)
		allocator := l.(lattice.Allocator[*bitset.BitSet])
		allocator.Bottoms(bottoms)
		allocator.Tops(tops)
		bottoms[1].FlipRange(0, 128)
		tops[1].FlipRange(0, 128)
		for _, i := range []int{0, 2} {
			if !l.Equal(bottoms[i], l.Bottom()) || !l.Equal(tops[i], l.Top()) {
				t.Errorf("%s: bottom %d is %v and top %d is %v", name, i, bottoms[i], i, tops[i])
			}
		}
	}
}

func TestFlatValue(t *testing.T) {
	l := lattice.Flat[float64]()
	for _, test := range []struct {
		value              lattice.FlatValue[float64]
		text               string
		bottom, exact, top bool
	}{
		{value: lattice.FlatValue[float64]{}, text: "⊥", bottom: true},
		{value: lattice.Exactly(0.0), text: "0", exact: true},
		{value: l.Top(), text: "⊤", top: true},
		{value: lattice.Exactly(math.NaN()), text: "⊤", top: true},
	} {
		v := test.value
		_, exact := v.Get()
		if v.String() != test.text || v.IsBottom() != test.bottom || exact != test.exact || v.IsTop() != test.top {
			t.Errorf("%+v: bottom %v, exact %v, top %v", test, v.IsBottom(), exact, v.IsTop())
		}
	}
}

func TestSumValue(t *testing.T) {
	l := lattice.Sum(divisors{}, divisors{})
	for want, v := range map[string]lattice.SumValue[int, int]{
		"⊥ true false 0 false 0 false":        {},
		"left(1) false false 1 true 0 false":  lattice.Left[int, int](1),
		"right(2) false false 0 false 2 true": lattice.Right[int](2),
		"⊤ false true 0 false 0 false":        l.Top(),
	} {
		left, isLeft := v.Left()
		right, isRight := v.Right()
		if got := fmt.Sprint(v, v.IsBottom(), v.IsTop(), left, isLeft, right, isRight); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestMisusePanicsWithTheCause(t *testing.T) {
	for want, misuse := range map[string]func(){
		"negative size -1":     func() { lattice.Powerset(-1) },
		"element 8 is outside": func() { lattice.Powerset(8).Copy(nil, bitset.New(8).Set(8)) },
		"negative key -2":      func() { lattice.MapValue[int]{}.With(-2, 1) },
	} {
		t.Run(want, func(t *testing.T) {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("panic: %s", got)
				}
			}()
			misuse()
		})
	}
}
