package deadstore

import (
	"math"
	. "math/bits"
	"os"

	"fixes/lib"
)

func lastUse() {
	x, y := one(), one()
	use(x)
	x = y // want "."
}

func lastTwoUses() {
	x, y := one(), one()
	use(x)
	x = y + 1 // want "."
	x = y + 2 // want "."
}

func useInLiveAssignment() {
	x, y := one(), one()
	use(x)
	x = y + 1 // want "."
	x = y + 2
	use(x)
}

func usesInTwoFunctions() {
	x, y := one(), one()
	use(x)
	x = y // want "."
	use(func() {
		z := y // want "."
		z = 1
		use(z)
	})
}

func typeSwitch(v any) {
	x := one()
	use(x)
	switch v := v.(type) {
	case int:
		x = v // want "."
	case string:
		x = len(v) // want "."
	}
}

func imports() {
	f, x := 1.0, one()
	use(f, x)
	f = math.Pi       // want "."
	f = math.E        // want "."
	x = UintSize      // want "."
	x = len(os.Args)  // want "."
	x = lib.Limit + 1 // want "."
}

func unnameable() {
	s := lib.Secret() // want "."
	s = lib.Secret()
	use(s)
}
