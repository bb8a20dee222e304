package constants

import (
	"go/constant"
	"go/types"
	"math"
	"strconv"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/internal/typesx"
)

// A Value is what is known of a run-time value: that it is one constant, that
// it is not its type's zero value, or nothing. The zero Value is the lattice's
// bottom, which no execution produces.
type Value struct {
	kind kind
	bits uint64 // a boolean, an integer extended to 64 bits, or a float64
	text string
}

type kind uint8

const (
	impossibleKind kind = iota
	unknownKind
	nonZeroKind // never said of a float, whose zero has two signs
	nilKind
	boolKind
	intKind
	uintKind
	floatKind
	stringKind
)

var (
	unknown  = Value{kind: unknownKind}
	nonZero  = Value{kind: nonZeroKind}
	nilValue = Value{kind: nilKind}
)

// Zero returns the zero value of t, or an unknown value if t is a struct, an
// array, a complex number or a type parameter.
func Zero(t types.Type) Value { return zeroOf(t) }

// NonZero returns the Value of anything but a float that is not its type's zero value.
func NonZero() Value { return nonZero }

func boolValue(b bool) Value {
	if b {
		return Value{kind: boolKind, bits: 1}
	}
	return Value{kind: boolKind}
}

func floatValue(f float64) Value {
	if math.IsNaN(f) {
		f = math.NaN() // one pattern, whatever the processor
	}
	return Value{kind: floatKind, bits: math.Float64bits(f)}
}

func (v Value) float() float64 { return math.Float64frombits(v.bits) }

// IsConstant reports whether v is one particular value.
func (v Value) IsConstant() bool { return v.kind >= nilKind }

// IsZero reports whether v is certainly its type's zero value.
func (v Value) IsZero() bool { return v.IsConstant() && v.bits == 0 && v.text == "" }

// IsNonZero reports whether v is certainly not its type's zero value.
func (v Value) IsNonZero() bool {
	return v.kind == nonZeroKind || v.IsConstant() && v.kind != floatKind && !v.IsZero()
}

// Bool returns v if it is a known boolean.
func (v Value) Bool() (value, known bool) { return v.bits != 0, v.kind == boolKind }

// String returns a constant as Go would print it, or else "non-zero",
// "unknown" or "impossible".
func (v Value) String() string {
	switch v.kind {
	case impossibleKind:
		return "impossible"
	case nonZeroKind:
		return "non-zero"
	case nilKind:
		return "nil"
	case boolKind:
		return strconv.FormatBool(v.bits != 0)
	case intKind:
		return strconv.FormatInt(int64(v.bits), 10)
	case uintKind:
		return strconv.FormatUint(v.bits, 10)
	case floatKind:
		return strconv.FormatFloat(v.float(), 'g', -1, 64)
	case stringKind:
		return strconv.Quote(v.text)
	}
	return "unknown"
}

// zeroOf returns the zero value of t, if it is of a kind that is followed.
func zeroOf(t types.Type) Value {
	if typesx.IsGeneric(t) {
		return unknown
	}
	switch t := t.Underlying().(type) {
	case *types.Basic:
		switch info := t.Info(); {
		case info&types.IsBoolean != 0:
			return Value{kind: boolKind}
		case info&types.IsUnsigned != 0:
			return Value{kind: uintKind}
		case info&types.IsInteger != 0:
			return Value{kind: intKind}
		case info&types.IsFloat != 0:
			return Value{kind: floatKind}
		case info&types.IsString != 0:
			return Value{kind: stringKind}
		case info&types.IsComplex != 0:
			return unknown
		}
		return nilValue
	case *types.Pointer, *types.Slice, *types.Map, *types.Chan, *types.Signature, *types.Interface:
		return nilValue
	}
	return unknown
}

func valueOfConst(c *ssa.Const) Value {
	v := zeroOf(c.Type())
	if c.Value == nil {
		return v
	}
	switch v.kind {
	case boolKind:
		return boolValue(constant.BoolVal(c.Value))
	case intKind:
		v.bits = uint64(c.Int64())
	case uintKind:
		v.bits = c.Uint64()
	case floatKind:
		if basicKind(c.Type()) == types.Float32 {
			f, _ := constant.Float32Val(constant.ToFloat(c.Value))
			return floatValue(float64(f))
		}
		return floatValue(c.Float64())
	case stringKind:
		if c.Value.Kind() != constant.String {
			return unknown
		}
		v.text = constant.StringVal(c.Value)
	default:
		return unknown
	}
	return v
}

func basicKind(t types.Type) types.BasicKind {
	if basic, ok := t.Underlying().(*types.Basic); ok {
		return basic.Kind()
	}
	return types.Invalid
}

// domain is the flat lattice of constants, with non-zero between the non-zero
// ones and the top.
type domain struct{}

func (domain) Bottom() Value           { return Value{} }
func (domain) Top() Value              { return unknown }
func (domain) Copy(_, src Value) Value { return src }
func (domain) Equal(a, b Value) bool   { return a == b }

func (domain) Join(a, b Value) (Value, bool) {
	joined := unknown
	switch {
	case a == b || b.kind == impossibleKind:
		joined = a
	case a.kind == impossibleKind:
		joined = b
	case a.IsNonZero() && b.IsNonZero():
		joined = nonZero
	}
	return joined, joined != a
}

func (l domain) Meet(a, b Value) (Value, bool) {
	var met Value
	switch joined, _ := l.Join(a, b); joined {
	case b:
		met = a
	case a:
		met = b
	}
	return met, met != a
}
