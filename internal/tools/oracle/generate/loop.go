package generate

import "fmt"

// loop writes a for statement. Its header may declare variables.
// If the header does not bound the passes, a counter at the top of the body does.
func (g *generator) loop(bounded bool, header func() string, first ...func()) {
	guard := ""
	if !bounded {
		counter := g.counter()
		guard = fmt.Sprintf("if %s++; %[1]s > 3 {\nbreak\n}", counter)
	}
	g.labelled(func() {
		g.open()
		defer g.close()
		g.line("for %s {", header())
		if guard != "" {
			g.line("%s", guard)
		}
		for _, write := range first {
			write()
		}
		block := g.capture(g.block) // it may end in a jump, so other uses go first
		g.useAll()
		g.line("%s\n}", block)
	}, "break", "continue")
}

// counter declares an int that only its loop may change.
func (g *generator) counter() string {
	v := &variable{name: g.name("n"), typ: tInt, frozen: true, used: true}
	g.line("%s := 0", v.name)
	g.declare(v)
	return v.name
}

func (g *generator) countedHeader() string {
	v := &variable{name: g.name("i"), typ: tInt, frozen: true, used: true}
	bound := pick(g, "2", "3", "")
	if bound == "" {
		bound = g.intVariable() + "&3"
	}
	g.declare(v)
	return fmt.Sprintf("%s := 0; %[1]s < %s; %[1]s++", v.name, bound)
}

func (g *generator) countedLoop() { g.loop(true, g.countedHeader) }

func (g *generator) guardedLoop() {
	g.loop(false, pick(g, g.condition, g.condition, g.freeHeader, g.freeHeader, func() string { return "" }))
}

// freeHeader returns three clauses whose variable the body may change and capture.
func (g *generator) freeHeader() string {
	v := g.freshOrShadow(pick(g, tInt, g.localType()))
	first := v.name + " := " + unambiguous(g.expr(v.typ))
	g.declare(v)
	return first + "; " + g.condition() + "; " + g.assignment()
}

// rangeClause returns a header that declares or assigns variables of the types.
func (g *generator) rangeClause(over string, types ...typ) string {
	types = types[:g.rand.IntN(len(types)+1)]
	if over = "range " + unambiguous(over); len(types) == 0 {
		return over
	}
	if g.chance(25) {
		return join(types, func(t typ) string { return g.target(t, storeLate) }) + " = " + over
	}
	var vars []*variable
	for _, t := range types {
		vars = append(vars, g.fresh(t))
	}
	g.declare(vars...)
	return names(vars) + " := " + over
}

func (g *generator) rangeLoop() {
	over := pick(g, []struct {
		template string
		types    []typ
		bounded  bool
	}{
		{"‹!int› & 3", []typ{tInt}, true},
		{"‹[]int›", []typ{tInt, tInt}, false},
		{"‹[3]int›", []typ{tInt, tInt}, true},
		{"&‹&[3]int›", []typ{tInt, tInt}, true},
		{"‹string›", []typ{tInt}, false},
		{"map[int]int{1: ‹int›}", []typ{tInt, tInt}, true},
		{"[]rec{‹rec›, ‹rec›}", []typ{tInt, tRec}, true},
		{"[]*int{‹*int›, ‹*int›}", []typ{tInt, tPointer}, true},
	}...)
	if !g.canFill(over.template) {
		g.countedLoop()
		return
	}
	g.loop(over.bounded, func() string { return g.rangeClause(g.fill(over.template), over.types...) })
}

func (g *generator) iteratorLoop() {
	if g.chance(20) {
		g.localIteratorLoop()
		return
	}
	iterator := pick(g, "Count", "Count", "Count", "Meddle", "Meddle", "Fragile", "Stubborn", "Muffle")
	g.loop(true, func() string { return g.rangeClause(g.fill("lib."+iterator+"(‹int›)"), tInt) })
}

// localIteratorLoop ranges over a closure that shares variables with the body.
func (g *generator) localIteratorLoop() {
	name := g.name("seq")
	g.line("%s := func(yield func(int) bool) {", name)
	g.line("%s\nif yield(%s) {", g.assignment(), g.expr(tInt))
	g.line("%s\nyield(%s)\n}", g.assignment(), g.expr(tInt))
	g.line("lib.Emit(%s)\n}", g.varying(g.localType()))
	g.loop(true, func() string { return g.rangeClause(name, tInt) })
}

// gotoLoop writes a loop of gotos, which now and then has a second way in.
func (g *generator) gotoLoop() {
	counter, top := g.counter(), g.name("Top")
	if g.chance(30) {
		middle := g.name("Middle")
		g.line("if %s {\ngoto %s\n}\n%s:", g.condition(), middle, top)
		g.interlude()
		g.line("%s:", middle)
		g.interlude()
	} else {
		g.line("%s:", top)
		g.assign()
		g.statements(3)
	}
	g.line("if %s++; %[1]s < 3 {\ngoto %s\n}", counter, top)
}
