package constants

import (
	"math"
	"testing"
)

// samples has every kind of Value, and for each kind a zero and some others.
var samples = []Value{
	{}, unknown, nonZero, nilValue, boolValue(false), boolValue(true),
	valueOf(int64(0)), valueOf(int64(1)), valueOf(int64(-1)),
	valueOf(uint64(0)), valueOf(uint64(1)), valueOf(uint64(2)),
	floatValue(0), floatValue(math.Copysign(0, -1)), floatValue(1), floatValue(math.NaN()),
	valueOf(""), valueOf("a"), valueOf("b"),
}

func join(a, b Value) Value {
	joined, _ := domain{}.Join(a, b)
	return joined
}

func meet(a, b Value) Value {
	met, _ := domain{}.Meet(a, b)
	return met
}

func TestLatticeLaws(t *testing.T) {
	var l domain
	for _, a := range samples {
		for _, b := range samples {
			joined, rose := l.Join(a, b)
			met, fell := l.Meet(a, b)
			for _, c := range samples {
				for law, holds := range map[string]bool{
					"idempotence":   join(a, a) == a && meet(a, a) == a,
					"identity":      join(a, l.Bottom()) == a && meet(a, l.Top()) == a,
					"commutativity": joined == join(b, a) && met == meet(b, a),
					"absorption":    meet(a, joined) == a && join(a, met) == a,
					"associativity": join(joined, c) == join(a, join(b, c)) && meet(met, c) == meet(a, meet(b, c)),
					"change":        rose == !l.Equal(joined, a) && fell == !l.Equal(met, a),
					"copy":          l.Equal(l.Copy(b, a), a),
				} {
					if !holds {
						t.Fatalf("%s fails for %v, %v and %v", law, a, b, c)
					}
				}
			}
		}
	}
}

func TestJoin(t *testing.T) {
	for _, test := range []struct{ a, b, want Value }{
		{valueOf(int64(1)), valueOf(int64(-1)), nonZero},
		{valueOf(int64(1)), valueOf(int64(0)), unknown},
		{nilValue, nonZero, unknown},
		{floatValue(0), floatValue(math.Copysign(0, -1)), unknown},
		{floatValue(math.NaN()), floatValue(-math.NaN()), floatValue(math.NaN())},
	} {
		if got := join(test.a, test.b); got != test.want {
			t.Errorf("%v joined with %v is %v, want %v", test.a, test.b, got, test.want)
		}
	}
}
