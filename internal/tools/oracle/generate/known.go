package generate

// The statements here let a test or a store settle a value, and then use it.
// Random statements in between decide whether it is still known.

// passOnOtherError uses an error that was found nil in the branch for another.
func (g *generator) passOnOtherError() {
	v := g.fresh(tError)
	g.line("_, %s := lib.Half(%s)", v.name, g.intVariable())
	g.line("if %s != nil {\n%s\n}", v.name, g.exit())
	v.used = true
	g.declare(v)
	g.interlude()
	g.line("if _, other := lib.Half(%s + 1); other != nil {", g.intVariable())
	g.line("lib.Emit(%s)\n}", v.name)
}

// testAfterDereference compares a pointer with nil once it has been followed.
func (g *generator) testAfterDereference() {
	v := g.fresh(tRecPtr)
	g.line("%s := %s", v.name, g.expr(v.typ))
	g.line("lib.Emit(%s.A)", v.name)
	v.used = true
	g.declare(v)
	g.interlude()
	g.line("lib.Emit(%s == nil)", v.name)
}

// testStoredPlace stores to a variable, field or element, and tests it.
func (g *generator) testStoredPlace() {
	place, ok := g.place(tInt, update)
	if !ok {
		g.assign()
		return
	}
	g.line("%s = 1", place)
	g.interlude()
	g.line("if %s == 1 {", place)
	g.block()
	g.line("}")
}

// testCopy tests a copy of an expression, and then the expression.
func (g *generator) testCopy() {
	v, value := g.fresh(tInt), g.fill(pick(g, "len(‹![]int›)", "‹!int›", "‹!int› & 1"))
	g.line("%s := %s", v.name, value)
	v.used = true
	g.declare(v)
	g.interlude()
	g.line("if %s == 1 {", v.name)
	g.line("lib.Emit(%s == 1)\n}", operand(value))
}
