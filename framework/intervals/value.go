package intervals

import (
	"go/types"
	"math"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/typesx"
)

// A Value is the range of an integer, or of the length of a slice or string.
// A boolean is 0 or 1. A Value may reach beyond what its type can hold: see [Limits].
type Value struct {
	narrow, wide interval // where int has 32 bits, and where it has 64
}

var (
	impossible = everywhere(empty)
	unknown    = everywhere(everything)
)

func everywhere(i interval) Value { return Value{i, i} }

// Exactly returns the Value that holds only n.
func Exactly(n int64) Value { return everywhere(only(signed(n))) }

// AtLeast returns the Value that holds n and all above it.
func AtLeast(n int64) Value { return everywhere(interval{signed(n), infinity}) }

// AtMost returns the Value that holds n and all below it.
func AtMost(n int64) Value { return everywhere(interval{minusInfinity, signed(n)}) }

// with applies an operation for each size of int.
func (v Value) with(w Value, op func(a, b interval) interval) Value {
	return Value{op(v.narrow, w.narrow), op(v.wide, w.wide)}
}

// Meet returns what v and w have in common.
func (v Value) Meet(w Value) Value { return v.with(w, interval.meet) }

// Minus returns the differences of v and w, which do not wrap around.
func (v Value) Minus(w Value) Value { return v.with(w, interval.subtract) }

// Within reports whether v is not empty, and w holds all of it.
func (v Value) Within(w Value) bool { return v != impossible && v.Meet(w) == v }

// Bool returns v if it is a known boolean.
func (v Value) Bool() (value, known bool) {
	hull := v.narrow.join(v.wide).meet(interval{zero, one})
	return hull.lo == one, hull.isSingle()
}

// hull returns one interval for both sizes of int. An end that only their limits set is infinite.
func (v Value) hull() interval {
	hull := v.narrow.join(v.wide)
	if v.narrow != empty && v.wide != empty {
		if v.narrow.lo != v.wide.lo && hull.lo.less(signed(math.MinInt32)) {
			hull.lo = minusInfinity
		}
		if v.narrow.hi != v.wide.hi && signed(math.MaxInt32).less(hull.hi) {
			hull.hi = infinity
		}
	}
	return hull
}

// String returns v in words: "3", "0 to 9", "at least 1", "at most 9", "unknown" or "impossible".
func (v Value) String() string {
	switch hull := v.hull(); {
	case hull == empty:
		return "impossible"
	case hull == everything:
		return "unknown"
	case hull.isSingle():
		return hull.lo.String()
	case hull.hi == infinity:
		return "at least " + hull.lo.String()
	case hull.lo == minusInfinity:
		return "at most " + hull.hi.String()
	default:
		return hull.lo.String() + " to " + hull.hi.String()
	}
}

// Inequality returns v as a statement about name, such as "n = 3", "0 <= n <= 9"
// or "n >= 1". It returns "" if v is unknown or impossible.
func (v Value) Inequality(name string) string {
	switch hull := v.hull(); {
	case hull == empty || hull == everything:
		return ""
	case hull.isSingle():
		return name + " = " + hull.lo.String()
	case hull.hi == infinity:
		return name + " >= " + hull.lo.String()
	case hull.lo == minusInfinity:
		return name + " <= " + hull.hi.String()
	default:
		return hull.lo.String() + " <= " + name + " <= " + hull.hi.String()
	}
}

// Limits returns all that the type of s lets it yield, on any build target.
func Limits(s *flow.Step) Value {
	if s.Type() == nil || s.WidthVaries && typesx.IsBasic(s.Type(), types.IsInteger) {
		return unknown
	}
	return limitsOf(s.Type())
}

func limitsOf(t types.Type) Value {
	if basic, ok := t.Underlying().(*types.Basic); ok && int(basic.Kind()) < len(basicLimits) && basicLimits[basic.Kind()] != (Value{}) {
		return basicLimits[basic.Kind()]
	}
	if values.HasLength(t) {
		return lengths
	}
	return unknown
}

var (
	lengths  = Value{unsignedBits(31), unsignedBits(63)}
	booleans = everywhere(unsignedBits(1))

	basicLimits = [...]Value{
		types.Bool: booleans, types.UntypedBool: booleans,
		types.Int:     {signedBits(32), signedBits(64)},
		types.Int8:    everywhere(signedBits(8)),
		types.Int16:   everywhere(signedBits(16)),
		types.Int32:   everywhere(signedBits(32)),
		types.Int64:   everywhere(signedBits(64)),
		types.Uint:    {unsignedBits(32), unsignedBits(64)},
		types.Uint8:   everywhere(unsignedBits(8)),
		types.Uint16:  everywhere(unsignedBits(16)),
		types.Uint32:  everywhere(unsignedBits(32)),
		types.Uint64:  everywhere(unsignedBits(64)),
		types.Uintptr: {unsignedBits(32), unsignedBits(64)},
	}
)

func unsignedBits(n int) interval { return interval{zero, powerOfTwo(n).minus(one)} }
func signedBits(n int) interval   { return unsignedBits(n).subtract(only(powerOfTwo(n - 1))) }

// loosened drops the ends of v that only repeat the limits of its type, other
// than a zero. What is known of x < 0 and of x >= 0 then joins to nothing.
func (v Value) loosened(limits Value) Value {
	return v.with(limits, func(a, limits interval) interval {
		if a == empty || a.isSingle() {
			return a
		}
		if a == limits || a.lo == limits.lo && a.lo.negative() {
			a.lo = minusInfinity
		}
		if a.hi == limits.hi {
			a.hi = infinity
		}
		return a
	})
}
