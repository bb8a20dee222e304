package intervals

import (
	"math/big"
	"math/bits"
)

// A number is an integer of 128 bits. That holds every int64 and uint64, and
// their sums and differences, without the allocations of a big.Int.
type number struct {
	high int64
	low  uint64
}

var (
	zero, one, minusOne = signed(0), signed(1), signed(-1)

	// Beyond the horizon, a bound counts as infinite. So no sum overflows.
	horizon, minusHorizon   = number{high: 1 << 16}, number{high: -1 << 16}
	infinity, minusInfinity = number{high: 1 << 32}, number{high: -1 << 32}
)

func signed(n int64) number    { return number{n >> 63, uint64(n)} }
func unsigned(n uint64) number { return number{0, n} }

// powerOfTwo needs an exponent of at most 64.
func powerOfTwo(exponent int) number { return number{int64(exponent >> 6), 1 << exponent} }

func (a number) less(b number) bool { return a.high < b.high || a.high == b.high && a.low < b.low }
func (a number) negative() bool     { return a.high < 0 }

func least(a, b number) number {
	if b.less(a) {
		return b
	}
	return a
}

func greatest(a, b number) number {
	if a.less(b) {
		return b
	}
	return a
}

func (a number) plus(b number) number {
	low, carry := bits.Add64(a.low, b.low, 0)
	return number{a.high + b.high + int64(carry), low}
}

func (a number) minus(b number) number {
	low, borrow := bits.Sub64(a.low, b.low, 0)
	return number{a.high - b.high - int64(borrow), low}
}

func (a number) negatedIf(negate bool) number {
	if negate {
		return zero.minus(a)
	}
	return a
}

// The methods below need operands that some Go type can hold.

func (a number) magnitude() uint64 { return a.negatedIf(a.negative()).low }

// times stops at the horizon.
func (a number) times(b number) number {
	high, low := bits.Mul64(a.magnitude(), b.magnitude())
	return number{int64(min(high, uint64(horizon.high))), low}.negatedIf(a.negative() != b.negative())
}

func (a number) quotient(b number) number {
	return unsigned(a.magnitude() / b.magnitude()).negatedIf(a.negative() != b.negative())
}

func (a number) remainder(b number) number {
	return unsigned(a.magnitude() % b.magnitude()).negatedIf(a.negative())
}

func (a number) shiftedRight(count number) number {
	if a.negative() {
		return signed(int64(a.low) >> count.low)
	}
	return unsigned(a.low >> count.low)
}

func (a number) String() string {
	n := big.NewInt(a.high)
	return n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(a.low)).String()
}
