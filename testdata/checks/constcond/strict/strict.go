package strict

import "checks/lib"

func rest(ready bool) {
	if ready {
		lib.Use(1)
	} else if !ready { // want `!ready is always true`
		lib.Use(2)
	}
}

func knob() {
	debug := false
	if debug { // want `debug is always false`
		if debug {
			lib.Use()
		}
	}
}

func wraps() {
	n := int8(127)
	n++
	if n < 0 { // want `n is -128`
		lib.Use()
	}
}

func constantExpression(x int) {
	if 1 < 2 {
		lib.Use()
	}
	switch any(x).(type) {
	case nil:
		lib.Use()
	}
}
