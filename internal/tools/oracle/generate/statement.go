package generate

import (
	"slices"
	"strings"
)

// A statement is one kind of thing that a block can hold.
type statement struct {
	write  func(*generator)
	weight int
	basic  bool // every program may have it
	pure   bool // it has no effect of its own
	nests  bool // it holds other statements
}

func statements() []statement {
	return []statement{
		{write: (*generator).assign, weight: 12, basic: true, pure: true},
		{write: (*generator).update, weight: 4, basic: true, pure: true},
		{write: (*generator).declareAny, weight: 5, basic: true, pure: true},
		{write: (*generator).emit, weight: 9, basic: true},
		{write: (*generator).callHelper, weight: 5, basic: true, pure: true},
		{write: (*generator).ifElse, weight: 7, basic: true, pure: true, nests: true},
		{write: (*generator).leave, weight: 3, basic: true, pure: true},
		{write: (*generator).countedLoop, weight: 2, basic: true, pure: true, nests: true},
		{write: (*generator).shareInt, weight: 2, basic: true, nests: true},
		{write: (*generator).interrupt, weight: 1, basic: true, nests: true},
		{write: (*generator).defyAssumption, weight: 1, basic: true, nests: true},
		{write: (*generator).assignTuple, weight: 2, pure: true},
		{write: (*generator).commaOK, weight: 2, pure: true},
		{write: (*generator).assignEffect, weight: 2},
		{write: (*generator).effect, weight: 5},
		{write: (*generator).appendTo, weight: 2},
		{write: (*generator).recompute, weight: 2, pure: true, nests: true},
		{write: (*generator).retest, weight: 2, pure: true, nests: true},
		{write: (*generator).passOnOtherError, weight: 1, nests: true},
		{write: (*generator).testAfterDereference, weight: 1, nests: true},
		{write: (*generator).testStoredPlace, weight: 2, nests: true},
		{write: (*generator).testCopy, weight: 2, nests: true},
		{write: (*generator).overwrite, weight: 2, pure: true, nests: true},
		{write: (*generator).declareInLoop, weight: 1, pure: true, nests: true},
		{write: (*generator).assignInBranch, weight: 2, pure: true, nests: true},
		{write: (*generator).useAfterNilTest, weight: 2, nests: true},
		{write: (*generator).useAfterFailure, weight: 2, nests: true},
		{write: (*generator).accumulate, weight: 1, pure: true, nests: true},
		{write: (*generator).computeInBoth, weight: 1, nests: true},
		{write: (*generator).testRanges, weight: 3, nests: true},
		{write: (*generator).lockSection, weight: 2, nests: true},
		{write: (*generator).openFile, weight: 2, nests: true},
		{write: (*generator).useFreshObject, weight: 2, nests: true},
		{write: (*generator).retestField, weight: 2, nests: true},
		{write: (*generator).useIndirectResult, weight: 2, nests: true},
		{write: (*generator).lockIndirectly, weight: 2, nests: true},
		{write: (*generator).openIndirectly, weight: 2, nests: true},
		{write: (*generator).valueSwitch, weight: 2, pure: true, nests: true},
		{write: (*generator).typeSwitch, weight: 1, pure: true, nests: true},
		{write: (*generator).selection, weight: 1, nests: true},
		{write: (*generator).guardedLoop, weight: 2, pure: true, nests: true},
		{write: (*generator).rangeLoop, weight: 2, pure: true, nests: true},
		{write: (*generator).iteratorLoop, weight: 3, nests: true},
		{write: (*generator).skipAhead, weight: 1, pure: true, nests: true},
		{write: (*generator).gotoLoop, weight: 1, pure: true, nests: true},
		{write: (*generator).deferClosure, weight: 3, nests: true},
		{write: (*generator).deferCall, weight: 1},
		{write: (*generator).deferRecovery, weight: 1},
		{write: (*generator).callOnTheSpot, weight: 3, pure: true, nests: true},
		{write: (*generator).storeClosure, weight: 2, nests: true},
		{write: (*generator).passClosure, weight: 1, nests: true},
		{write: (*generator).captureEachPass, weight: 1, nests: true},
		{write: (*generator).goroutine, weight: 1, nests: true},
	}
}

// maxScopes bounds nesting, and so the time that a program runs.
const maxScopes = 7

// statements writes at least one statement and at most n.
func (g *generator) statements(n int) {
	for i := 0; i < n && (i == 0 || g.budget > 0); {
		s := pick(g, g.menu...)
		if g.pure && !s.pure || s.nests && (g.budget <= 0 || len(g.scopes) >= maxScopes) {
			continue
		}
		i++
		g.budget--
		s.write(g)
	}
}

// assignment returns a simple statement that declares nothing.
func (g *generator) assignment() string {
	for _, t := range []typ{g.localType(), tInt} {
		if place, ok := g.place(t, store); ok {
			return place + " = " + unambiguous(g.expr(t))
		}
	}
	return "_ = " + g.intVariable()
}

func (g *generator) assign() { g.line("%s", g.assignment()) }

// localType returns the type of a variable in scope, or one of the palette.
func (g *generator) localType() typ {
	if g.chance(25) {
		return g.someType()
	}
	return pick(g, g.visible(func(*variable) bool { return true })...).typ
}

var updates = []string{
	"‹+int›++", "‹+int›++", "‹+int›--", "‹+int› += ‹int›", "‹+int› -= ‹int›", "‹+int› *= ‹int›", "‹+int› |= ‹int›",
	"‹+int› /= ‹!int›", "‹+int› <<= 62", "‹+uint8›++", "‹+uint8›--", "‹+uint8› += ‹uint8›", "‹+uint8› <<= 7",
	`‹+string› += "b"`, "‹+float64› += ‹float64›", "‹+float64› /= ‹!float64›", "‹+float64›++", "‹+T›++", "‹+T› += ‹T›",
}

func (g *generator) update() { g.oneOf(updates) }

var effects = []string{
	"lib.Set(&‹&int›, ‹int›)", "lib.SetIfOdd(&‹&int›, ‹int›)", "lib.Keep(&‹&int›)", "lib.Keep(‹*int›)", "lib.Poke()", "lib.Poke()",
	"lib.Set(&‹&rec›, ‹rec›)", "lib.Set(&‹&*int›, ‹*int›)", "lib.Set(&‹&bool›, ‹bool›)", "lib.Set(&‹&error›, ‹error›)",
	"lib.Emit(&‹&rec›)", "lib.Fire()", "lib.Register(‹!func() int›)", "lib.DieIf(‹!bool› && ‹!bool›)", "lib.Survive()",
	"‹&lib.Pair›.Show()", "‹&lib.Pair›.Bump()", "‹&lib.Pair›.Shift()", "‹&lib.Pair›.Wipe()", "‹&lib.Pair›.Leak()",
	"copy(‹![]int›, ‹[]int›)", "copy(‹&[3]int›[1:], ‹[]int›)", "clear(‹![]int›)", "clear(‹!map[int]int›)", "delete(‹!map[int]int›, ‹int›)",
}

func (g *generator) effect() { g.oneOf(effects) }

func (g *generator) oneOf(templates []string) {
	if template, ok := g.template(templates); ok {
		g.line("%s", g.fill(template))
	} else {
		g.assign()
	}
}

func (g *generator) emit() { g.observe(g.varying(g.localType())) }

func (g *generator) assignEffect() {
	g.line("%s = %s%s", g.target(tInt, storeLate), g.effectCall(), pick(g, "", "", " + 1"))
}

func (g *generator) declareAny() { g.declaration(g.localType()) }

func (g *generator) declaration(t typ) *variable {
	v := g.freshOrShadow(t)
	switch _, nilable := harms[t]; {
	case g.chance(8) || !nilable && g.chance(25):
		g.line("var %s %s", v.name, t)
	case g.chance(15):
		g.line("var %s %s = %s", v.name, t, g.expr(t))
	default:
		g.line("%s := %s", v.name, g.expr(t))
	}
	g.declare(v)
	return v
}

func (g *generator) assignTuple() {
	t, u := g.localType(), g.localType()
	if g.chance(30) && len(g.holders(t, update)) > 0 {
		g.line("%s, %s = %[2]s, %[1]s", g.target(t, update), g.target(t, update))
	} else {
		first, second, firstValue, secondValue := g.target(t, store), g.target(u, store), g.expr(t), g.expr(u)
		// The compiler may make the first store before the second operand's arithmetic panics.
		if strings.ContainsAny(secondValue, "/%") || strings.Contains(secondValue, ">>") {
			secondValue = "lib.Same[" + string(u) + "](" + secondValue + ")"
		}
		g.line("%s, %s = %s, %s", first, second, firstValue, secondValue)
	}
}

// commaOK assigns or declares two variables from one expression.
func (g *generator) commaOK() {
	template, second := "lib.Half(‹int›)", tError
	if lookup, ok := g.template([]string{"‹!map[int]int›[‹int›]", "‹!any›.(int)"}); ok {
		template, second = lookup, tBool
	}
	value := g.fill(template)
	if g.chance(50) {
		g.line("%s, %s = %s", g.target(tInt, storeLate), g.target(second, storeLate), value)
		return
	}
	n := g.freshOrShadow(tInt)
	if i := slices.IndexFunc(g.innermost(), func(v *variable) bool { return v.typ == second }); i >= 0 {
		g.line("%s, %s := %s", n.name, g.innermost()[i].name, value)
		g.declare(n)
		return
	}
	status := g.freshOrShadow(second)
	g.line("%s, %s := %s", n.name, status.name, value)
	g.declare(n, status)
}

// appendTo may write to an array that other slices share.
func (g *generator) appendTo() {
	switch {
	case len(g.holders(tSlice, update)) == 0:
		g.declaration(tSlice)
	case g.chance(60):
		g.line("%s = append(%[1]s, %s)", g.target(tSlice, update), g.expr(tInt))
	default:
		g.line("%s = append(%s, %s)", g.target(tSlice, store), g.varying(tSlice), g.expr(tInt))
	}
}
