package intervals

// An interval holds the integers from lo to hi. Either end may be infinite.
type interval struct{ lo, hi number }

var (
	empty       = interval{infinity, minusInfinity}
	everything  = interval{minusInfinity, infinity}
	nonNegative = interval{zero, infinity}
)

// between returns the one form that an interval has, so that == compares them.
func between(lo, hi number) interval {
	if hi.less(lo) {
		return empty
	}
	if lo.less(minusHorizon) {
		lo = minusInfinity
	}
	if horizon.less(hi) {
		hi = infinity
	}
	return interval{least(lo, horizon), greatest(hi, minusHorizon)}
}

func only(n number) interval { return interval{n, n} }

func (a interval) isSingle() bool         { return a.lo == a.hi }
func (a interval) within(b interval) bool { return !a.lo.less(b.lo) && !b.hi.less(a.hi) }

func (a interval) join(b interval) interval { return interval{least(a.lo, b.lo), greatest(a.hi, b.hi)} }
func (a interval) meet(b interval) interval { return between(greatest(a.lo, b.lo), least(a.hi, b.hi)) }

// widen sends each end that has moved to infinity. A falling one stops at zero first.
func (a interval) widen(next interval) interval {
	if a == empty {
		return next
	}
	if next.lo.less(a.lo) {
		if a.lo = zero; next.lo.negative() {
			a.lo = minusInfinity
		}
	}
	if a.hi.less(next.hi) {
		a.hi = infinity
	}
	return a
}

// without removes n if it is at an end. An interval has no holes.
func (a interval) without(n number) interval {
	switch n {
	case a.lo:
		return between(n.plus(one), a.hi)
	case a.hi:
		return between(a.lo, n.minus(one))
	}
	return a
}

func (a interval) add(b interval) interval {
	if a == empty || b == empty {
		return empty
	}
	return between(a.lo.plus(b.lo), a.hi.plus(b.hi))
}

func (a interval) subtract(b interval) interval {
	return a.add(interval{zero.minus(b.hi), zero.minus(b.lo)})
}

// wrap returns what a becomes in a type with the given limits: 250..260 is
// anything as a byte, and 256..260 is 0..4.
func (a interval) wrap(limits interval) interval {
	if a.within(limits) {
		return a
	}
	size := only(limits.hi.minus(limits.lo).plus(one))
	if below := a.subtract(size); below.within(limits) {
		return below
	}
	if above := a.add(size); above.within(limits) {
		return above
	}
	return limits
}
