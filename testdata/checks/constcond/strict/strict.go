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

const (
	shortCode = "jpn"
	longCode  = "jpn"
)

func equalConstants(code string) int {
	switch code {
	case shortCode:
		return 1
	}
	switch code {
	case longCode: // want `code == longCode is always false`
		return 1
	}
	return 0
}

func followsFromAnOperand(n int) error {
	if err := lib.Try(); err != nil || n != n { // want `n != n is always false`
		if err == nil { // want `err == nil is always false`
			lib.Use(n)
		}
		return err
	}
	return nil
}

func negatedFlagOfALoop() {
	done := false
	for !done { // want `!done is always true`
		if lib.Pick() {
			break
		}
	}
}
