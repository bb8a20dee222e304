package constants

import (
	"cmp"
	"go/token"
	"go/types"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

// These tests hold the evaluator to what the compiled program computes. A
// result must be known unless it panics or depends on the target.

type (
	anyInteger interface {
		int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64
	}
	anyFloat  interface{ float32 | float64 }
	anyNumber interface{ anyInteger | anyFloat }
)

func valueOf(x any) Value {
	switch v := reflect.ValueOf(x); {
	case v.CanInt():
		return Value{kind: intKind, bits: uint64(v.Int())}
	case v.CanUint():
		return Value{kind: uintKind, bits: v.Uint()}
	case v.CanFloat():
		return floatValue(v.Float())
	default:
		return Value{kind: stringKind, text: v.String()}
	}
}

func typeOf[T any]() types.Type { return types.Universe.Lookup(reflect.TypeFor[T]().Name()).Type() }

// integers returns the values around each width's limits, and seeded random ones.
func integers[T anyInteger]() (xs []T) {
	for _, bit := range []int{0, 1, 3, 5, 6, 7, 8, 15, 16, 24, 31, 32, 53, 63} {
		power := uint64(1) << bit
		xs = append(xs, T(power-1), T(power), T(power+1), T(-power))
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		xs = append(xs, T(int64(r.Uint64())>>r.IntN(64)))
	}
	return xs
}

func floats[T anyFloat]() (xs []T) {
	r := rand.New(rand.NewPCG(3, 4))
	magnitudes := []float64{
		0, 0.1, 0.5, 1, 3, 127.9, 128, 255.9, 256, 1 << 31, 1 << 32, 1 << 53, 1 << 63, 1 << 64, math.Inf(1), math.NaN(),
		math.SmallestNonzeroFloat32, math.SmallestNonzeroFloat64, math.MaxFloat32, math.MaxFloat64,
	}
	for range 30 {
		magnitudes = append(magnitudes, math.Ldexp(r.Float64(), r.IntN(80)-20))
	}
	for _, m := range magnitudes {
		xs = append(xs, T(m), T(-m))
	}
	return xs
}

func comparisons[T cmp.Ordered](x, y T) map[token.Token]Value {
	return map[token.Token]Value{
		token.EQL: boolValue(x == y), token.NEQ: boolValue(x != y),
		token.LSS: boolValue(x < y), token.LEQ: boolValue(x <= y),
		token.GTR: boolValue(x > y), token.GEQ: boolValue(x >= y),
	}
}

func integerResults[T anyInteger](x, y T) map[token.Token]Value {
	results := comparisons(x, y)
	results[token.ADD], results[token.SUB], results[token.MUL] = valueOf(x+y), valueOf(x-y), valueOf(x*y)
	results[token.AND], results[token.OR] = valueOf(x&y), valueOf(x|y)
	results[token.XOR], results[token.AND_NOT] = valueOf(x^y), valueOf(x&^y)
	results[token.QUO], results[token.REM], results[token.SHL], results[token.SHR] = unknown, unknown, unknown, unknown
	if y != 0 {
		results[token.QUO], results[token.REM] = valueOf(x/y), valueOf(x%y)
	}
	if y >= 0 {
		results[token.SHL], results[token.SHR] = valueOf(x<<y), valueOf(x>>y)
	}
	return results
}

func floatResults[T anyFloat](x, y T) map[token.Token]Value {
	results := comparisons(x, y)
	results[token.ADD], results[token.SUB] = valueOf(x+y), valueOf(x-y)
	results[token.MUL], results[token.QUO] = valueOf(x*y), valueOf(x/y)
	return results
}

func checkBinary[T any](t *testing.T, typ types.Type, xs []T, results func(x, y T) map[token.Token]Value) {
	t.Helper()
	for _, x := range xs {
		for _, y := range xs {
			for op, want := range results(x, y) {
				if got := operate(op, valueOf(x), valueOf(y), typ); got != want {
					t.Fatalf("%v: %v %v %v = %v, want %v", typ, x, op, y, got, want)
				}
			}
		}
	}
}

func checkUnary(t *testing.T, typ types.Type, op token.Token, x any, want Value) {
	t.Helper()
	if got := negate(op, valueOf(x), typ); got != want {
		t.Fatalf("%v: %v(%v) = %v, want %v", typ, op, x, got, want)
	}
}

func TestIntegers(t *testing.T) {
	for _, check := range []func(*testing.T){
		checkInteger[int8], checkInteger[int16], checkInteger[int32], checkInteger[int64],
		checkInteger[uint8], checkInteger[uint16], checkInteger[uint32], checkInteger[uint64],
	} {
		check(t)
	}
}

func checkInteger[T anyInteger](t *testing.T) {
	checkBinary(t, typeOf[T](), integers[T](), integerResults)
	for _, x := range integers[T]() {
		checkUnary(t, typeOf[T](), token.SUB, x, valueOf(-x))
		checkUnary(t, typeOf[T](), token.XOR, x, valueOf(^x))
		checkConversions(t, x)
	}
}

// An int, uint or uintptr is known just when 32 and 64 bits give the same.
func TestWordSizedIntegers(t *testing.T) {
	checkWord[int32, int64](t, typeOf[int]())
	checkWord[uint32, uint64](t, typeOf[uint]())
	checkWord[uint32, uint64](t, typeOf[uintptr]())
}

func checkWord[Narrow, Wide anyInteger](t *testing.T, typ types.Type) {
	checkBinary(t, typ, integers[Narrow](), func(x, y Narrow) map[token.Token]Value {
		results := integerResults(x, y)
		for op, wide := range integerResults(Wide(x), Wide(y)) {
			results[op] = agreed(results[op], wide)
		}
		return results
	})
	for _, x := range integers[Narrow]() {
		checkUnary(t, typ, token.SUB, x, agreed(valueOf(-x), valueOf(-Wide(x))))
		checkUnary(t, typ, token.XOR, x, agreed(valueOf(^x), valueOf(^Wide(x))))
	}
}

func agreed(narrow, wide Value) Value {
	if narrow != wide {
		return unknown
	}
	return narrow
}

func TestFloats(t *testing.T) {
	checkFloat[float32](t)
	checkFloat[float64](t)
}

func checkFloat[T anyFloat](t *testing.T) {
	checkBinary(t, typeOf[T](), floats[T](), floatResults)
	for _, x := range floats[T]() {
		checkUnary(t, typeOf[T](), token.SUB, x, valueOf(-x))
		checkConversions(t, x)
	}
}

func TestStrings(t *testing.T) {
	texts := []string{"", "a", "ab", "b", "é", "\xff", strings.Repeat("x", maxString)}
	checkBinary(t, typeOf[string](), texts, func(x, y string) map[token.Token]Value {
		results := comparisons(x, y)
		if results[token.ADD] = valueOf(x + y); len(x+y) > maxString {
			results[token.ADD] = unknown
		}
		return results
	})
}

func checkConversions[T anyNumber](t *testing.T, x T) {
	t.Helper()
	word, unsignedWord := agreed(converted[int32](x), converted[int64](x)), agreed(converted[uint32](x), converted[uint64](x))
	for name, want := range map[string]Value{
		"int8": converted[int8](x), "int16": converted[int16](x), "int32": converted[int32](x), "int64": converted[int64](x),
		"uint8": converted[uint8](x), "uint16": converted[uint16](x), "uint32": converted[uint32](x), "uint64": converted[uint64](x),
		"float32": valueOf(float32(x)), "float64": valueOf(float64(x)),
		"int": word, "uint": unsignedWord, "uintptr": unsignedWord,
	} {
		to := types.Universe.Lookup(name).Type()
		got := convert(valueOf(x), to)
		// Between integers and floats, the evaluator may decline what a float64 cannot count to.
		crosses := (valueOf(x).kind == floatKind) != (zeroOf(to).kind == floatKind)
		if got != want && !(got == unknown && crosses && math.Abs(float64(x)) >= 1<<53) {
			t.Fatalf("%s(%T(%v)) = %v, want %v", name, x, x, got, want)
		}
	}
}

// converted returns To(x), or unknown for a float that does not fit.
func converted[To anyInteger, From anyNumber](x From) Value {
	if valueOf(x).kind != floatKind {
		return valueOf(To(x))
	}
	if f := float64(x); !math.IsNaN(f) && !math.IsInf(f, 0) {
		if whole, _ := big.NewFloat(f).Int(nil); whole.String() == valueOf(To(x)).String() {
			return valueOf(To(x))
		}
	}
	return unknown
}
