package generate

import "strings"

// The statements here are shaped like findings. Random statements in the
// middle of each decide whether the finding would be true.

// recompute saves a value in a variable and computes it again later.
func (g *generator) recompute() {
	v := g.fresh(g.localType())
	value := g.compound(v.typ)
	g.line("%s := %s", v.name, value)
	g.declare(v)
	g.interlude()
	g.observe(value)
}

// retest tests a condition twice.
func (g *generator) retest() {
	cond := g.condition()
	g.line("if %s {", cond)
	if g.chance(30) {
		g.line("%s\n}", g.exit())
	} else {
		defer g.line("}")
	}
	g.interlude()
	g.line("if %s {", cond)
	g.block()
	g.line("}")
}

// interlude writes statements whose declarations hide nothing afterwards.
func (g *generator) interlude() {
	g.line("{")
	g.scoped(func() { g.statements(1 + g.rand.IntN(2)) })
	g.line("}")
}

// harms holds a use of each type that panics on the zero value.
var harms = map[typ]string{
	tPointer: "*$", tRecPtr: "$.A", tSlice: "$[0]", tError: "$.Error()", tAny: "$.(int)", tMap: "$[1]", tFunc: "$",
}

// assignInBranch declares a variable, assigns it on some paths, and uses it.
func (g *generator) assignInBranch() { g.surviving(g.useAfterBranch) }

func (g *generator) useAfterBranch() {
	v := g.fresh(pick(g, tPointer, tRecPtr, tSlice, tError, tMap, tInt, tRec))
	cond := g.condition()
	g.line("var %s %s", v.name, v.typ)
	value := g.expr(v.typ)
	g.declare(v)
	v.used = true
	place, use := v.name, strings.Replace(harms[v.typ], "$", v.name, 1)
	switch v.typ {
	case tInt:
		use = "10 / " + v.name
	case tRec:
		use = "*" + v.name + ".P"
	}
	g.line(pick(g,
		"if %s {\n%s = %s\n}",
		"if %s {\n%s = %s\n}",
		"if %s {\n} else {\n%s = %s\n}",
		"switch {\ncase %s:\n%s = %s\n}",
		"for %s {\n%s = %s\nbreak\n}",
		"if %s {\n%s := %s\n_ = %[2]s\n}",
	), cond, place, value)
	if g.chance(50) {
		g.interlude()
	}
	if g.chance(30) {
		g.line("if %s {", cond)
		defer g.line("}")
	}
	if v.typ == tMap && !g.pure {
		g.line("%s = 1", use)
	} else {
		g.observe(use)
	}
}

// accumulate feeds a variable to itself in a loop, where others may read it.
func (g *generator) accumulate() {
	v, step := g.fresh(tInt), pick(g, "$++", "$ += ‹int›", "$ = $*2 + 1", "$ = 6 / ($ + 1)", "$ -= 1 << $")
	if !g.pure && g.chance(50) {
		v, step = g.fresh(tSlice), "$ = append($, ‹int›)"
	}
	g.line("%s := %s", v.name, g.expr(v.typ))
	g.line("for range %s & 3 {", g.intVariable())
	g.line("%s\n}", g.fill(strings.ReplaceAll(step, "$", v.name)))
	v.used = true
	g.declare(v)
}

// computeInBoth starts both branches with one expression.
func (g *generator) computeInBoth() {
	value := g.compound(tInt)
	for _, header := range []string{"if " + g.condition() + " {", "} else {"} {
		g.line("%s", header)
		g.observe(value)
		g.block()
	}
	g.line("}")
}

// overwrite gives a new variable a plain value, and later another.
func (g *generator) overwrite() {
	v := g.fresh(g.localType())
	first, second := g.leaf(v.typ), g.expr(v.typ)
	g.line(pick(g, "%[1]s := %[3]s", "var %s %s = %s"), v.name, v.typ, first)
	g.declare(v)
	if g.chance(50) {
		g.interlude()
	}
	if g.chance(50) {
		g.line("%s = %s", v.name, second)
	} else {
		g.line("if %s {\n%s = %s\n} else {\n%[2]s = %[4]s\n}", g.condition(), v.name, second, g.expr(v.typ))
	}
	g.observe(v.name)
	v.used = true
}

// declareInLoop names, on every pass of a loop, a value made from outer variables.
func (g *generator) declareInLoop() {
	v := g.fresh(g.localType())
	g.line("for range %s & 3 {", g.intVariable())
	g.line("%s := %s", v.name, g.compound(v.typ))
	if g.chance(50) {
		g.interlude()
	}
	g.observe(v.name)
	g.line("}")
}
