package lattice_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowvet/flowvet/framework/lattice"
)

// mapKeys lie on both sides of many of the tree's branching points.
var mapKeys = []int{0, 1, 2, 3, 4, 7, 8, 15, 16, 1000, 1024, math.MaxInt - 1, math.MaxInt}

const neverListed = 5

func TestMapBehavesLikeBuiltinMap(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var m lattice.MapValue[int]
	want := map[int]int{}
	for range 5000 {
		key, value := mapKeys[r.IntN(len(mapKeys))], r.IntN(3)
		old, oldText := m, m.String()
		m = m.With(key, value)
		if old.String() != oldText {
			t.Fatalf("With changed its receiver from %s to %v", oldText, old)
		}
		if want[key] == value && m != old {
			t.Fatalf("With(%d, %d) copied %v for nothing", key, value, old)
		}
		if want[key] = value; value == 0 {
			delete(want, key)
		}
		var keys []int
		for key := range m.All() {
			keys = append(keys, key)
		}
		if !maps.Equal(maps.Collect(m.All()), want) || !slices.IsSorted(keys) {
			t.Fatalf("got %v, want %v", m, want)
		}
		for _, key := range mapKeys {
			if got := m.Get(key); got != want[key] {
				t.Fatalf("%v.Get(%d) = %d", m, key, got)
			}
		}
	}
}

func TestMapWorksKeyByKey(t *testing.T) {
	t.Run("flat", keyByKey(constants()))
	t.Run("divisors", keyByKey(grid()))
	t.Run("powerset", keyByKey(sets(2)))
}

func keyByKey[V comparable](values domain[V]) func(*testing.T) {
	return func(t *testing.T) {
		r := rand.New(rand.NewPCG(5, 6))
		d := mapOf(values)
		for range 3000 {
			a, b := d.pick(r), d.pick(r)
			joined, _ := d.Join(a, b)
			met, _ := d.Meet(a, b)
			equal := true
			for _, key := range append([]int{neverListed}, mapKeys...) {
				wantJoined, _ := values.Join(values.clone(a.Get(key)), b.Get(key))
				wantMet, _ := values.Meet(values.clone(a.Get(key)), b.Get(key))
				if !values.Equal(joined.Get(key), wantJoined) || !values.Equal(met.Get(key), wantMet) {
					t.Fatalf("%v and %v: join %v or meet %v is wrong at %d", a, b, joined, met, key)
				}
				equal = equal && values.Equal(a.Get(key), b.Get(key))
			}
			if d.Equal(a, b) != equal {
				t.Fatalf("Equal(%v, %v) = %v", a, b, !equal)
			}
		}
	}
}

func TestMapJoinNeverListsTheDefault(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	d := mapOf(grid())
	for range 3000 {
		joined, _ := d.Join(d.pick(r), d.pick(r))
		for key, value := range joined.All() {
			if value == joined.Get(neverListed) {
				t.Fatalf("%v lists its default at %d", joined, key)
			}
		}
	}
}

// A counting lattice counts its joins and comparisons.
type counting struct {
	lattice.Lattice[constant]
	calls int
}

func (c *counting) Join(dst, src constant) (constant, bool) {
	c.calls++
	return c.Lattice.Join(dst, src)
}

func (c *counting) Equal(a, b constant) bool {
	c.calls++
	return c.Lattice.Equal(a, b)
}

func filled(m lattice.MapValue[constant], keys int) lattice.MapValue[constant] {
	for key := range keys {
		m = m.With(key, lattice.Exactly(key))
	}
	return m
}

func TestMapCostsOnlyItsDifferences(t *testing.T) {
	values := &counting{Lattice: lattice.Flat[int]()}
	l := lattice.Map(values)
	base := filled(l.Top(), 10000)
	a, b := base.With(17, lattice.Exactly(-1)), base.With(9000, lattice.Exactly(-1))

	joined, _ := l.Join(a, b)
	if !l.Equal(joined, base.With(17, values.Top()).With(9000, values.Top())) {
		t.Error("the join should lose just the two keys that differ")
	}
	if again, changed := l.Join(joined, a); changed || again != joined {
		t.Error("a join that changes nothing should return dst itself")
	}
	if first, _ := l.Join(l.Bottom(), base); first != base {
		t.Error("a join into bottom should share all of src")
	}
	if values.calls > 200 {
		t.Errorf("%d operations on values for maps that differ in two keys", values.calls)
	}
}

func TestMapAllStopsEarly(t *testing.T) {
	var seen []int
	for key := range filled(lattice.MapValue[constant]{}, 10).All() {
		if seen = append(seen, key); key == 2 {
			break
		}
	}
	if !slices.Equal(seen, []int{0, 1, 2}) {
		t.Errorf("saw %v", seen)
	}
}
