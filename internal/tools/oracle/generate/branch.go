package generate

import "strings"

// A jump is a statement that break, continue or goto can name.
type jump struct {
	label string
	verbs []string
	used  bool
}

// labelled writes a statement that the jumps inside it may leave by verbs.
func (g *generator) labelled(write func(), verbs ...string) {
	j := &jump{label: g.name("L"), verbs: verbs}
	g.fn.jumps = append(g.fn.jumps, j)
	text := g.capture(write)
	g.fn.jumps = g.fn.jumps[:len(g.fn.jumps)-1]
	switch {
	case !j.used:
		g.line("%s", text)
	case verbs[0] == "goto":
		g.line("%s\n%s:", text, j.label)
	default:
		g.line("%s:\n%s", j.label, text)
	}
}

// exit returns a statement after which control does not go on.
func (g *generator) exit() string {
	if jumps := g.fn.jumps; len(jumps) > 0 && g.chance(70) {
		j := pick(g, jumps...)
		verb := pick(g, j.verbs...)
		if j == jumps[len(jumps)-1] && verb != "goto" && g.chance(70) {
			return verb
		}
		j.used = true
		return verb + " " + j.label
	}
	switch {
	case g.chance(65):
		return g.returning()
	case g.pure:
		return `panic("pure")`
	}
	return pick(g, `panic("boom")`, `panic("boom")`, "lib.Die()", "lib.Die()", "lib.Quit()")
}

func (g *generator) leave() {
	cond := g.condition()
	if g.chance(60) { // so that most runs go on
		cond = g.intVariable() + " == 2 && " + operand(cond)
	}
	g.line("if %s {\n%s\n}", cond, g.exit())
}

// block writes the inside of a block, which now and then ends in a jump.
func (g *generator) block() {
	last := ""
	g.scoped(func() {
		g.statements(1 + g.rand.IntN(3))
		if g.chance(15) {
			last = g.exit()
		}
	})
	if last != "" {
		g.line("%s", last)
	}
}

// initializer opens a statement's own scope and returns its first clause.
// The statement's first block must start with useAll.
func (g *generator) initializer() string {
	g.open()
	switch {
	case g.chance(8):
		return g.assignment() + "; "
	case g.chance(12):
		v := g.freshOrShadow(g.localType())
		defer g.declare(v)
		return v.name + " := " + unambiguous(g.expr(v.typ)) + "; "
	}
	return ""
}

func (g *generator) ifElse() {
	g.line("if %s%s {", g.initializer(), g.condition())
	defer g.close()
	g.useAll()
	g.block()
	if g.chance(15) {
		g.line("} else if %s {", g.condition())
		g.block()
	}
	if g.chance(40) {
		g.line("} else {")
		g.block()
	}
	g.line("}")
}

func (g *generator) valueSwitch() {
	g.labelled(func() {
		first, tag := g.initializer(), ""
		defer g.close()
		var cases []string
		if g.chance(60) {
			tag = unambiguous(g.varying(tInt))
			cases = []string{"case 0", "case 1, 2", "case " + g.varying(tInt), "default"}
		} else {
			cases = []string{"case " + g.condition(), "case " + g.condition(), "default"}
		}
		g.line("switch %s%s {", first, tag)
		g.clauses(cases)
	}, "break")
}

func (g *generator) clauses(cases []string) {
	if g.chance(40) {
		cases = cases[:len(cases)-1]
	}
	g.rand.Shuffle(len(cases), func(i, j int) { cases[i], cases[j] = cases[j], cases[i] })
	for i, clause := range cases {
		g.line("%s:", clause)
		g.useAll()
		g.block()
		if i < len(cases)-1 && g.chance(25) {
			g.line("fallthrough")
		}
	}
	g.line("}")
}

func (g *generator) typeSwitch() {
	g.labelled(func() {
		name, used := g.name("v"), false
		g.line("switch %s := %s.(type) {", name, operand(g.varying(tAny)))
		for _, clause := range []string{"int", pick(g, "*int", "rec", "float64"), pick(g, "nil", "string, error")} {
			v := &variable{name: name, typ: typ(clause), used: used}
			if _, ok := prefixes[v.typ]; !ok {
				v.typ = tAny
			}
			g.line("case %s:", clause)
			g.scoped(func() {
				g.declare(v)
				g.statements(2)
			})
			used = true
		}
		g.line("}")
	}, "break")
}

// selection writes a select statement in which at most one case is ready.
func (g *generator) selection() {
	if !g.canFill("‹!chan int›") {
		g.declaration(tChan)
	}
	g.labelled(func() {
		g.line("select {")
		g.scoped(g.communication)
		if g.chance(30) {
			g.line("case %s = <-(chan int)(nil):", g.target(tInt, storeLate))
		}
		g.line("default:")
		g.block()
		g.line("}")
	}, "break")
}

func (g *generator) communication() {
	switch channel := g.leaf(tChan); g.rand.IntN(4) {
	case 0:
		v := g.freshOrShadow(tInt)
		g.line("case %s := <-%s:", v.name, channel)
		g.declare(v)
	case 1:
		g.line("case %s = <-%s:", strings.TrimSuffix(g.target(tInt, store)+", "+g.target(tBool, store), ", _"), channel)
	default:
		g.line("case %s <- %s:", channel, g.expr(tInt))
	}
	g.statements(2)
}

// skipAhead writes a block that goto can leave.
func (g *generator) skipAhead() {
	g.labelled(func() {
		g.line("{")
		g.scoped(func() {
			g.leave()
			g.statements(3)
		})
		g.line("}")
	}, "goto")
	g.assign()
}
