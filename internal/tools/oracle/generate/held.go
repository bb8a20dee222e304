package generate

import "strings"

// lockSection takes a new mutex, and locks and unlocks it at random.
func (g *generator) lockSection() {
	name := g.name("mu")
	g.line("{\n%s := lib.NewLocker()\n%[1]s.Lock()", name)
	g.handle(name, "$.Unlock()", "$.Unlock()", "$.Unlock()", "$.Lock()", "defer $.Unlock()", "defer $.Lock()",
		"lib.Release($)", "lib.Enter($, lib.Global)", "func() { $.Unlock() }()", "lib.Try(func() { $.Unlock() })",
		"defer func() { $.Unlock() }()", "func() {\n$.Lock()\ndefer $.Unlock()\n}()")
	g.line("%s.Unlock()\n}", name)
}

// openFile opens a resource, and lends, hands on or closes it at random.
func (g *generator) openFile() {
	name := g.name("file")
	g.line("if %s, failure := lib.Open(%s); failure == nil {\nlib.Drain(%[1]s)", name, g.intVariable())
	g.handle(name, "lib.Drain($)", "lib.Drain($)", "lib.Drain($)", "lib.Drain(lib.Wrap($))", "$.Read(nil)", "$.Read(nil)", "$.Close()",
		"defer $.Close()", "lib.Finish($)", "lib.Wrap($).Close()", "lib.Try(func() { $.Close() })", "{\nother := $\nother.Close()\n}")
	g.line("}")
}

// handle writes some of the statements, in which $ stands for name, among branches and exits.
func (g *generator) handle(name string, statements ...string) {
	one := func() { g.line("%s", g.fill(strings.ReplaceAll(pick(g, statements...), "$", name))) }
	for range 1 + g.rand.IntN(3) {
		switch g.rand.IntN(5) {
		case 0:
			g.interlude()
		case 1:
			one()
		default:
			g.line("if %s {", g.condition())
			if g.chance(60) {
				one()
			}
			if g.chance(70) {
				g.line("%s", g.exit())
			}
			g.line("}")
		}
	}
}
