package intervals

import (
	"go/token"
	"math/bits"
)

// operate returns x op y before it wraps around. Operands that make it panic
// are left out. Both must lie within the limits of their types.
func operate(op token.Token, x, y interval) interval {
	if op == token.SHL || op == token.SHR {
		y = y.meet(nonNegative)
	}
	if op == token.QUO || op == token.REM {
		y = y.without(zero)
	}
	if x == empty || y == empty {
		return empty
	}
	switch op {
	case token.ADD:
		return x.add(y)
	case token.SUB:
		return x.subtract(y)
	case token.MUL:
		return corners(x, y, number.times)
	case token.QUO:
		if zero.less(y.lo) || y.hi.negative() {
			return corners(x, y, number.quotient)
		}
	case token.REM:
		return remainder(x, y)
	case token.SHL:
		if y.hi.low < 64 {
			return corners(x, interval{powerOfTwo(int(y.lo.low)), powerOfTwo(int(y.hi.low))}, number.times)
		}
	case token.SHR:
		return corners(x, y, number.shiftedRight)
	case token.AND:
		return and(x, y)
	case token.AND_NOT:
		return and(x, complement(y))
	case token.OR, token.XOR:
		return or(op, x, y)
	}
	return everything
}

// corners applies an operation that is monotone in each operand, one way or the other.
func corners(x, y interval, op func(a, b number) number) interval {
	hull := only(op(x.lo, y.lo)).join(only(op(x.lo, y.hi))).join(only(op(x.hi, y.lo))).join(only(op(x.hi, y.hi)))
	return between(hull.lo, hull.hi)
}

// remainder has the sign of x, and is nearer to zero than y.
func remainder(x, y interval) interval {
	if x.isSingle() && y.isSingle() {
		return only(x.lo.remainder(y.lo))
	}
	most := unsigned(max(y.lo.magnitude(), y.hi.magnitude()) - 1)
	return x.join(only(zero)).meet(interval{zero.minus(most), most})
}

func complement(x interval) interval { return only(minusOne).subtract(x) }

// and is at most each operand that is not negative.
func and(x, y interval) interval {
	if x.isSingle() && y.isSingle() {
		return only(number{x.lo.high & y.lo.high, x.lo.low & y.lo.low})
	}
	result := everything
	for _, operand := range [...]interval{x, y} {
		if !operand.lo.negative() {
			result = result.meet(interval{zero, operand.hi})
		}
	}
	return result
}

// or, exclusive or not, sets no bit above those of its operands.
func or(op token.Token, x, y interval) interval {
	switch single := x.isSingle() && y.isSingle(); {
	case single && op == token.OR:
		return only(number{x.lo.high | y.lo.high, x.lo.low | y.lo.low})
	case single:
		return only(number{x.lo.high ^ y.lo.high, x.lo.low ^ y.lo.low})
	case x.lo.negative() || y.lo.negative():
		return everything
	}
	return interval{zero, powerOfTwo(bits.Len64(x.hi.low | y.hi.low)).minus(one)}
}

// satisfying returns the part of difference, which is x - y, where x op y has an outcome.
func satisfying(op token.Token, outcome bool, difference interval) interval {
	if !outcome {
		op = negations[op]
	}
	switch op {
	case token.LSS:
		return difference.meet(interval{minusInfinity, minusOne})
	case token.LEQ:
		return difference.meet(interval{minusInfinity, zero})
	case token.GTR:
		return difference.meet(interval{one, infinity})
	case token.GEQ:
		return difference.meet(nonNegative)
	case token.EQL:
		return difference.meet(only(zero))
	}
	return difference.without(zero)
}

var negations = [...]token.Token{
	token.EQL: token.NEQ, token.NEQ: token.EQL,
	token.LSS: token.GEQ, token.GEQ: token.LSS,
	token.GTR: token.LEQ, token.LEQ: token.GTR,
}

func isComparison(op token.Token) bool {
	return int(op) < len(negations) && negations[op] != token.ILLEGAL
}

// compare returns the outcomes that x op y may have, as 0 and 1, given x - y.
func compare(op token.Token, difference interval) interval {
	outcomes := empty
	if satisfying(op, false, difference) != empty {
		outcomes = only(zero)
	}
	if satisfying(op, true, difference) != empty {
		outcomes = outcomes.join(only(one))
	}
	return outcomes
}
