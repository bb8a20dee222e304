package generate

import (
	"slices"
	"strings"
)

// The statements here use a value that a test or a failure shows to be nil.
// Random statements in between decide whether it still is.

// pointerAndError is the result list of a helper that can fail.
var pointerAndError = []typ{tPointer, tError}

// useAfterNilTest tests a variable or a place in memory, and uses it whatever the outcome.
func (g *generator) useAfterNilTest() {
	g.surviving(func() {
		t := pick(g, tPointer, tPointer, tRecPtr, tSlice, tError)
		place, ok := "", g.chance(60)
		if ok {
			place, ok = g.place(t, load)
		}
		if !ok {
			v := g.fresh(t)
			g.line("%s := lib.Same(%s)", v.name, g.expr(t))
			v.used, place = true, v.name
			g.declare(v)
		}
		use := strings.Replace(harms[t], "$", operand(place), 1)
		g.line("if %s %s nil {", place, pick(g, "==", "==", "!="))
		g.useInOrAfterBranch(use)
	})
}

// useAfterFailure uses the result of a call or a comma-ok operation that may have failed.
func (g *generator) useAfterFailure() {
	g.surviving(func() {
		v, status, failed := g.fresh(tPointer), g.fresh(tError), "%s != nil"
		var source string
		if h, ok := g.helperWhere(func(h *helper) bool { return slices.Equal(h.results, pointerAndError) }); ok && g.chance(80) {
			source = g.call(h, g.intVariable())
		} else if g.chance(50) {
			status, failed, source = g.fresh(tBool), "!%s", g.fill("‹!any›.(*int)")
		} else {
			source = pick(g, "lib.Find(", "lib.FindSome(") + g.intVariable() + ")"
		}
		g.line("%s, %s := %s", v.name, status.name, source)
		v.used, status.used = true, true
		g.declare(v, status)
		g.line("if "+failed+" {", status.name)
		g.useInOrAfterBranch("*" + v.name)
	})
}

// useInOrAfterBranch completes an if statement.
func (g *generator) useInOrAfterBranch(use string) {
	if g.chance(70) {
		g.interlude()
	}
	if g.chance(40) {
		defer g.line("}")
	} else {
		g.line("}")
	}
	g.observe(use)
}

// surviving writes statements that are likely to panic, mostly so that the rest of the function runs too.
func (g *generator) surviving(write func()) {
	if !g.pure && g.chance(60) {
		g.line("lib.Try(%s)", g.closure(&function{}, nil, write))
	} else {
		write()
	}
}

// failing returns the operands of a return statement of a helper that can fail.
func (g *generator) failing() string {
	return g.fill(pick(g, "nil, lib.ErrOdd", "nil, ‹!error›", "‹!*int›, nil", "nil, nil", "lib.Find(‹!int›)", "lib.FindSome(‹!int›)"))
}
