package intervals

import (
	"go/token"
	"go/types"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
)

type integer interface{ int8 | uint8 | int64 | uint64 }

var (
	operators   = []token.Token{token.ADD, token.SUB, token.MUL, token.QUO, token.REM, token.SHL, token.SHR, token.AND, token.AND_NOT, token.OR, token.XOR}
	comparisons = []token.Token{token.EQL, token.NEQ, token.LSS, token.LEQ, token.GTR, token.GEQ}
)

// run returns what Go makes of x op y, with 1 for true. It reports false for a panic.
func run[T integer](op token.Token, x, y T) (_ T, ok bool) {
	if y == 0 && (op == token.QUO || op == token.REM) || y < 0 && (op == token.SHL || op == token.SHR) {
		return 0, false
	}
	switch op {
	case token.ADD:
		return x + y, true
	case token.SUB:
		return x - y, true
	case token.MUL:
		return x * y, true
	case token.QUO:
		return x / y, true
	case token.REM:
		return x % y, true
	case token.SHL:
		return x << y, true
	case token.SHR:
		return x >> y, true
	case token.AND:
		return x & y, true
	case token.AND_NOT:
		return x &^ y, true
	case token.OR:
		return x | y, true
	case token.XOR:
		return x ^ y, true
	}
	if op == token.EQL && x == y || op == token.NEQ && x != y || op == token.LSS && x < y ||
		op == token.LEQ && x <= y || op == token.GTR && x > y || op == token.GEQ && x >= y {
		return 1, true
	}
	return 0, true
}

func numberOf[T integer](n T) number {
	if n < 0 {
		return signed(int64(n))
	}
	return unsigned(uint64(n))
}

func span[T integer](lo, hi T) Value { return everywhere(interval{numberOf(lo), numberOf(hi)}) }

func holds[T integer](v Value, n T) bool { return span(n, n).Within(v) }

// An operation is one step on two operands, whose values it holds in the engine's place.
type operation struct {
	step *flow.Step
	x, y Value
}

// newOperation borrows the type of its result from a step that go/ssa has made.
func newOperation(op token.Token, kind types.BasicKind) *operation {
	name := types.Typ[kind].Name()
	for _, s := range flowtest.Parse("func f(x, y " + name + ") any { return x " + op.String() + " y }").Steps {
		if _, ok := s.SSA.(*ssa.BinOp); ok {
			return &operation{step: s}
		}
	}
	panic("no operation")
}

func (o *operation) side(s *flow.Step) *Value {
	if s == o.step.Args[0] {
		return &o.x
	}
	return &o.y
}

func (o *operation) Value(s *flow.Step) Value                { return *o.side(s) }
func (o *operation) Narrow(s *flow.Step, v Value)            { *o.side(s) = o.side(s).Meet(v) }
func (*operation) Difference(_, _ *flow.Step) Value          { return unknown }
func (*operation) NarrowDifference(_, _ *flow.Step, _ Value) {}

func (o *operation) evaluate(x, y Value) Value {
	o.x, o.y = x, y
	return domain{}.Evaluate(o.step, o)
}

func (o *operation) refine(outcome bool, x, y Value) (Value, Value) {
	o.x, o.y = x, y
	domain{}.Refine(o.step, domain{}.Truth(outcome), o)
	return o.x, o.y
}

// spans returns every interval between two of the ends, which are in order.
func spans[T integer](ends ...T) (all [][2]T) {
	for i, lo := range ends {
		for _, hi := range ends[i:] {
			all = append(all, [2]T{lo, hi})
		}
	}
	return all
}

var (
	signedSpans   = spans[int8](-128, -127, -9, -1, 0, 1, 7, 64, 127)
	unsignedSpans = spans[uint8](0, 1, 2, 7, 8, 127, 128, 254, 255)
)

// hulls returns the least intervals that hold the results of op, and the operands that make it true and false.
func hulls[T int8 | uint8](op token.Token, xs, ys [2]T) (results interval, left, right [2]interval) {
	results, left, right = empty, [2]interval{empty, empty}, [2]interval{empty, empty}
	for x := int(xs[0]); x <= int(xs[1]); x++ {
		for y := int(ys[0]); y <= int(ys[1]); y++ {
			if result, ok := run(op, T(x), T(y)); ok {
				results = results.join(only(numberOf(result)))
				if isComparison(op) {
					left[result], right[result] = left[result].join(only(signed(int64(x)))), right[result].join(only(signed(int64(y))))
				}
			}
		}
	}
	return results, left, right
}

func TestAgainstEveryPairOfBytes(t *testing.T) {
	t.Run("int8", func(t *testing.T) { testExhaustively(t, types.Int8, signedSpans) })
	t.Run("uint8", func(t *testing.T) { testExhaustively(t, types.Uint8, unsignedSpans) })
}

func testExhaustively[T int8 | uint8](t *testing.T, kind types.BasicKind, spans [][2]T) {
	for _, op := range append(operators, comparisons...) {
		o := newOperation(op, kind)
		for _, xs := range spans {
			for _, ys := range spans {
				x, y := span(xs[0], xs[1]), span(ys[0], ys[1])
				results, left, right := hulls(op, xs, ys)
				got := o.evaluate(x, y).Meet(Limits(o.step))
				if !results.within(got.wide) || isComparison(op) && got != everywhere(results) {
					t.Fatalf("(%v) %s (%v) is %v, want %v", x, op, y, got, everywhere(results))
				}
				for outcome := 0; outcome < 2 && isComparison(op); outcome++ {
					if gotX, gotY := o.refine(outcome == 1, x, y); gotX != everywhere(left[outcome]) || gotY != everywhere(right[outcome]) {
						t.Fatalf("(%v) %s (%v) = %d leaves %v and %v, want %v and %v",
							x, op, y, outcome, gotX, gotY, everywhere(left[outcome]), everywhere(right[outcome]))
					}
				}
			}
		}
	}
}

func TestExactOnSingleBytes(t *testing.T) {
	for _, op := range []token.Token{token.ADD, token.SUB, token.QUO, token.REM, token.SHR, token.AND, token.AND_NOT, token.OR, token.XOR} {
		o := newOperation(op, types.Int8)
		for pair := range 1 << 16 {
			x, y := int8(pair>>8), int8(pair)
			if want, ok := run(op, x, y); ok && o.evaluate(span(x, x), span(y, y)) != span(want, want) {
				t.Fatalf("%d %s %d is %v, want %d", x, op, y, o.evaluate(span(x, x), span(y, y)), want)
			}
		}
	}
}

// The solver fails on a function that is not monotone.
func TestMonotone(t *testing.T) {
	below := func(a, b Value) bool { return a.Meet(b) == a }
	all := []Value{impossible, unknown}
	for _, ends := range signedSpans {
		all = append(all, span(ends[0], ends[1]))
	}
	for _, op := range append(operators, comparisons...) {
		o := newOperation(op, types.Int8)
		for _, small := range all {
			for _, large := range all {
				for i := 0; i < len(all) && below(small, large); i++ {
					other := all[i]
					if !below(o.evaluate(small, other), o.evaluate(large, other)) || !below(o.evaluate(other, small), o.evaluate(other, large)) {
						t.Fatalf("%s with %v: %v yields more than %v", op, other, small, large)
					}
					if isComparison(op) {
						x1, y1 := o.refine(true, small, other)
						if x2, y2 := o.refine(true, large, other); !below(x1, x2) || !below(y1, y2) {
							t.Fatalf("%s with %v: %v leaves more than %v", op, other, small, large)
						}
					}
				}
			}
		}
	}
}

func TestAtTheLimitsOf64Bits(t *testing.T) {
	testSamples(t, types.Int64, spans[int64](math.MinInt64, math.MinInt64+1, -1<<32, -1, 0, 1, 63, 64, 1<<32, math.MaxInt64-1, math.MaxInt64))
	testSamples(t, types.Uint64, spans[uint64](0, 1, 63, 64, 1<<32, math.MaxInt64, 1<<63, math.MaxUint64-1, math.MaxUint64))
}

func testSamples[T int64 | uint64](t *testing.T, kind types.BasicKind, spans [][2]T) {
	random := rand.New(rand.NewPCG(1, 2))
	samples := func(ends [2]T) []T {
		return []T{ends[0], ends[1], ends[0] + T(random.Uint64N(max(uint64(ends[1]-ends[0]), 1)))}
	}
	for _, op := range append(operators, comparisons...) {
		o := newOperation(op, kind)
		for _, xs := range spans {
			for _, ys := range spans {
				got := o.evaluate(span(xs[0], xs[1]), span(ys[0], ys[1]))
				for _, x := range samples(xs) {
					for _, y := range samples(ys) {
						if want, ok := run(op, x, y); ok && !holds(got, want) {
							t.Fatalf("%v %s %v is %v, but %d %s %d is %d", xs, op, ys, got, x, op, y, want)
						}
					}
				}
			}
		}
	}
}

func TestNumbersPrintInFull(t *testing.T) {
	want := new(big.Int).Lsh(big.NewInt(-1), 64).String()
	if got := zero.minus(powerOfTwo(64)).String(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
