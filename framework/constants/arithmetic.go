package constants

import (
	"cmp"
	"go/token"
	"go/types"
	"math"
)

// maxString bounds the strings that concatenation builds.
const maxString = 1 << 10

// operate returns x op y, where x has type t. A result that depends on the
// target, or an operation that panics, gives unknown.
func operate(op token.Token, x, y Value, t types.Type) Value {
	switch op {
	case token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ:
		return compare(op, x, y)
	}
	if !x.IsConstant() || !y.IsConstant() {
		return unknown
	}
	switch x.kind {
	case intKind, uintKind:
		return integer(op, x, y, t)
	case floatKind:
		return rounded(floating(op, x.float(), y.float()), t)
	case stringKind:
		if len(x.text)+len(y.text) <= maxString {
			return Value{kind: stringKind, text: x.text + y.text}
		}
	}
	return unknown
}

func compare(op token.Token, x, y Value) Value {
	if !x.IsConstant() || !y.IsConstant() {
		if (op == token.EQL || op == token.NEQ) && (x.IsZero() && y.IsNonZero() || x.IsNonZero() && y.IsZero()) {
			return boolValue(op == token.NEQ)
		}
		return unknown
	}
	switch x.kind {
	case intKind:
		return ordered(op, int64(x.bits), int64(y.bits))
	case floatKind:
		return ordered(op, x.float(), y.float())
	case stringKind:
		return ordered(op, x.text, y.text)
	}
	return ordered(op, x.bits, y.bits)
}

func ordered[T cmp.Ordered](op token.Token, x, y T) Value {
	switch op {
	case token.EQL:
		return boolValue(x == y)
	case token.NEQ:
		return boolValue(x != y)
	case token.LSS:
		return boolValue(x < y)
	case token.LEQ:
		return boolValue(x <= y)
	case token.GTR:
		return boolValue(x > y)
	}
	return boolValue(x >= y)
}

func integer(op token.Token, x, y Value, t types.Type) Value {
	a, b, signed := x.bits, y.bits, x.kind == intKind
	switch op {
	case token.QUO, token.REM:
		if b == 0 {
			return unknown
		}
	case token.SHL, token.SHR:
		if y.kind == intKind && int64(b) < 0 || y.kind != intKind && y.kind != uintKind {
			return unknown
		}
	}
	switch {
	case op == token.ADD:
		a += b
	case op == token.SUB:
		a -= b
	case op == token.MUL:
		a *= b
	case op == token.QUO && signed:
		a = uint64(int64(a) / int64(b))
	case op == token.QUO:
		a /= b
	case op == token.REM && signed:
		a = uint64(int64(a) % int64(b))
	case op == token.REM:
		a %= b
	case op == token.AND:
		a &= b
	case op == token.OR:
		a |= b
	case op == token.XOR:
		a ^= b
	case op == token.AND_NOT:
		a &^= b
	case op == token.SHL:
		a <<= b
	case op == token.SHR && signed:
		a = uint64(int64(a) >> b)
	case op == token.SHR:
		a >>= b
	}
	return wrapped(a, t)
}

// wrapped returns the integer of type t with the low bits of n. For int, uint
// and uintptr it is unknown unless 32 and 64 bits agree.
func wrapped(n uint64, t types.Type) Value {
	v := zeroOf(t)
	switch basicKind(t) {
	case types.Int8:
		v.bits = uint64(int8(n))
	case types.Int16:
		v.bits = uint64(int16(n))
	case types.Int32, types.UntypedRune:
		v.bits = uint64(int32(n))
	case types.Uint8:
		v.bits = uint64(uint8(n))
	case types.Uint16:
		v.bits = uint64(uint16(n))
	case types.Uint32:
		v.bits = uint64(uint32(n))
	case types.Int64, types.Uint64:
		v.bits = n
	default:
		if v.kind == intKind && n != uint64(int32(n)) || v.kind != intKind && n > math.MaxUint32 {
			return unknown
		}
		v.bits = n
	}
	return v
}

func floating(op token.Token, x, y float64) float64 {
	switch op {
	case token.ADD:
		return x + y
	case token.SUB:
		return x - y
	case token.MUL:
		return x * y
	}
	return x / y
}

func rounded(f float64, t types.Type) Value {
	if basicKind(t) == types.Float32 {
		f = float64(float32(f))
	}
	return floatValue(f)
}

// inexactProduct reports whether x*y has to be rounded. Some targets skip that
// rounding when a sum follows, even in a later statement.
func inexactProduct(x, y, product Value) bool {
	if product.kind != floatKind || math.IsNaN(product.float()) || math.IsInf(x.float(), 0) || math.IsInf(y.float(), 0) {
		return false
	}
	return math.FMA(x.float(), y.float(), -product.float()) != 0
}

func negate(op token.Token, x Value, t types.Type) Value {
	switch {
	case x.kind == boolKind:
		return boolValue(x.bits == 0)
	case x.kind == floatKind:
		return floatValue(-x.float())
	case x.kind != intKind && x.kind != uintKind:
		return unknown
	case op == token.SUB:
		return wrapped(-x.bits, t)
	}
	return wrapped(^x.bits, t)
}

// convert returns the number x as a t. Other conversions give unknown.
func convert(x Value, t types.Type) Value {
	to := zeroOf(t).kind
	isInteger := func(k kind) bool { return k == intKind || k == uintKind }
	switch {
	case isInteger(x.kind) && isInteger(to):
		return wrapped(x.bits, t)
	case x.kind == floatKind && to == floatKind:
		return rounded(x.float(), t)
	case isInteger(x.kind) && to == floatKind:
		// Larger integers would be rounded twice on the way to a float32.
		if n := int64(x.bits); -1<<53 < n && n < 1<<53 && (n >= 0 || x.kind == intKind) {
			return rounded(float64(n), t)
		}
	case x.kind == floatKind && isInteger(to):
		// What does not fit is up to the target.
		if f := math.Trunc(x.float()); math.Abs(f) < 1<<53 && (f >= 0 || to == intKind) {
			if v := wrapped(uint64(int64(f)), t); v.bits == uint64(int64(f)) {
				return v
			}
		}
	}
	return unknown
}
