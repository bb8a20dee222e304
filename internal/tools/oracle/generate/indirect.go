package generate

import "strings"

// The statements here keep a value in a field, or get at it through a closure,
// a function variable or a helper that only forwards.

// useFreshObject sets fields of a new struct, perhaps lets it escape, and relies on them.
func (g *generator) useFreshObject() {
	g.surviving(func() {
		name := g.name("object")
		g.line("{\n%s := %s", name, g.fill(pick(g, "&rec{}", "new(rec)", "&rec{A: 1}", "&rec{P: ‹*int›}")))
		g.handle(name, "$.A = ‹int›", "$.A = 1", "$.A++", "$.P = ‹*int›", "$.P = nil", "$.P = &$.A", "$.P = &$.B",
			"shared = $", "lib.Keep(&$.A)", "lib.Poke()", "lib.Set(&$.A, 2)", "$.In.Bump()", "*$ = rec{A: 2}", "lib.Emit($.A)",
			"func() { $.A = 3 }()", "if shared != nil {\nshared.A = 4\n}")
		g.line(pick(g, "lib.Emit(%s.A == 1)", "lib.Emit(%s.P == nil)", "lib.Emit(*%s.P)", "lib.Emit(10 / %s.A)", "lib.Emit(%s.B)")+"\n}", name)
	})
}

// retestField tests a field twice, with stores in between that may or may not reach it.
func (g *generator) retestField() {
	name := g.name("holder")
	g.line("if %s := lib.Same(shared); %[1]s != nil {\n%[1]s.A = 1", name)
	g.handle(name, "$.B = 2", "$.In.Bump()", "$.Arr[1] = 2", "shared = &rec{}", "global = 2", "lib.Keep(&$.A)", "lib.Poke()",
		"if shared != nil {\nshared.A = 2\n}", "{\np := &$.A\n*p = 2\n}", "*lib.Same(&$.A) = 2", "*$ = rec{}", "lib.Same($).A++")
	g.line("if %s.A == 1 {\nlib.Emit(1)\n}\n}", name)
}

// useIndirectResult uses the result of a call that may fail, which it gets and keeps in a roundabout way.
func (g *generator) useIndirectResult() {
	g.surviving(func() {
		find, place, status := g.name("find"), g.name("kept")+".P", g.name("failure")
		g.line("{\n%s := %s", find, pick(g, "lib.Find", "lib.FindSome", "lib.Forward", "func(n int) (*int, error) { return lib.Find(n) }",
			"func(n int) (*int, error) {\nif n > 1 {\nreturn "+pick(g, "nil, nil", "&n, lib.ErrOdd", "nil, lib.ErrOdd")+"\n}\nreturn lib.Find(n)\n}"))
		if g.chance(20) {
			g.line("if %s {\n%s = lib.FindSome\n}", g.condition(), find)
		}
		g.line("%s := %s\nvar %s error", strings.TrimSuffix(place, ".P"), pick(g, "rec{}", "&rec{}", "lib.Same(&rec{})"), status)
		g.line("%s, %s = %s(%s)\nif %[2]s != nil {", place, status, find, g.intVariable())
		g.useInOrAfterBranch("*" + place)
		g.line("}")
	})
}

// lockIndirectly is like lockSection for a mutex in a field, with closures that lock and unlock it.
func (g *generator) lockIndirectly() {
	name := g.name("guarded")
	g.line("{\n%s := %s", name, pick(g, "&lib.Guarded{Mu: lib.NewLocker()}", "lib.Same(&lib.Guarded{Mu: lib.NewLocker()})"))
	g.line("%sEnter, %[1]sLeave := func() { %[1]s.Mu.Lock() }, func() { %[1]s.Mu.Unlock() }", name)
	g.line("%s", strings.ReplaceAll(pick(g, "$.Mu.Lock()\n_ = $Enter", "$Enter()"), "$", name))
	g.handle(name, "$.Mu.Unlock()", "$.Mu.Unlock()", "$Leave()", "$Leave()", "$Enter()", "defer $Leave()", "$.Leave()", "$.Visit()",
		"$.Mu = lib.NewLocker()", "$.Replace()", "lib.Try($Leave)")
	g.line("%s\n}", strings.ReplaceAll(pick(g, "$.Mu.Unlock()\n_ = $Leave", "$Leave()"), "$", name))
}

// openIndirectly is like openFile, with the file in a field and with closures that use or close it.
func (g *generator) openIndirectly() {
	name := g.name("file")
	g.line("{\n%sOpen := %s", name, pick(g, "lib.Open", "func(n int) (*lib.File, error) { return lib.Open(n) }"))
	g.line("if %s, failure := %[1]sOpen(%s); failure == nil {", name, g.intVariable())
	g.line("%sBox := %s\nlib.Drain(%[1]s)\n_ = %[1]sBox.File", name, pick(g, "&lib.Box{}", "lib.Box{}"))
	g.handle(name, "$Box.File = $", "$Box.File = $", "$Box.File = nil", "$Box.Use()", "$Box.Empty()", "if $Box.File != nil {\n$Box.File.Close()\n}",
		"{\nuse := func() { lib.Drain($) }\nuse()\n}", "{\ndone := func() { $.Close() }\ndone()\n}", "{\ndone := $.Close\ndefer done()\n}",
		"defer func() { lib.Drain($) }()", "defer func() { $Box.Empty() }()")
	g.line("}\n}")
}
