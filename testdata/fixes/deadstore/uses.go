package deadstore

import (
	"math"
	. "math/bits"
)

const fallback = 8

func lastUse() {
	x, y := one(), one()
	use(x)
	x = y        //nofix
	x = fallback //nofix
	x = UintSize //nofix
	x = 1
	use(x)
}

func lastTwoUses() {
	x, y := one(), one()
	use(x)
	x = y
	x = y //nofix
	x = 1
	use(x)
}

func useInLiveAssignment() {
	x, y := one(), one()
	use(x)
	x = y
	x = y + 2
	use(x)
}

func typeSwitch(v any) (x int) {
	switch v := v.(type) {
	case int:
		x = v
		x = 1
	case string:
		x = len(v)
	}
	return x
}

func imports() (f float64) {
	f = math.Pi
	f = math.E //nofix
	f = 1
	return f
}
