package generate

func (g *generator) deferClosure() {
	var first func()
	if g.chance(40) {
		first = g.recovery
	}
	if g.chance(25) {
		t := g.localType()
		g.line("defer %s(%s)", g.closure(&function{}, []typ{t}, first), g.expr(t))
		return
	}
	g.line("defer %s()", g.closure(&function{}, nil, first))
}

func (g *generator) recovery() {
	g.line("if recover() != nil {\n%s\n}", g.assignment())
}

func (g *generator) deferCall() {
	if h, ok := g.helperWhere(func(*helper) bool { return true }); ok && g.chance(50) {
		g.line("defer %s", g.call(h, g.expr(tInt)))
	} else if template, ok := g.template(effects); ok {
		g.line("defer %s", g.fill(template))
	} else {
		g.line("defer lib.Emit(%s)", g.expr(tInt))
	}
}

// recoveries holds deferred calls that stop a panic, and one that only seems to.
var recoveries = []string{
	"defer lib.Swallow()",
	"defer func() { _ = recover() }()",
	"defer lib.Rescue(&‹&int›)",
	"defer ‹&lib.Pair›.Guard()",
	"defer lib.Same(lib.Swallow)()",
	"defer func() { lib.Swallow() }()",
}

func (g *generator) deferRecovery() { g.oneOf(recoveries) }

func (g *generator) callOnTheSpot() {
	h := &helper{results: g.resultTypes()}
	if g.chance(30) {
		h.params = []typ{pick(g, tPointer, g.localType())}
	}
	literal := g.closure(&function{results: h.results}, h.params, nil)
	g.consume(h, literal+"("+join(h.params, g.localArgument)+")")
}

// localArgument is like argument, for a callee that shares the caller's type parameter.
func (g *generator) localArgument(t typ) string {
	if t == tParam {
		return g.expr(t)
	}
	return g.argument(t)
}

func (g *generator) storedClosure() string {
	return g.closure(&function{results: []typ{tInt}, stored: true}, nil, nil)
}

func (g *generator) storeClosure() {
	literal := g.storedClosure()
	if place, ok := g.place(tFunc, store); ok && g.chance(50) {
		g.line("%s = %s", place, literal)
	} else {
		v := g.fresh(tFunc)
		g.line("%s := %s", v.name, literal)
		g.declare(v)
	}
	g.statements(2)
	g.assignEffect()
}

func (g *generator) passClosure() {
	switch g.rand.IntN(3) {
	case 0:
		g.line("lib.Register(%s)", g.storedClosure())
	case 1:
		g.line("lib.Try(%s)", g.closure(&function{}, nil, nil))
	default:
		g.line("lib.Repeat(%s, %s)", g.expr(tInt), g.closure(&function{}, nil, nil))
	}
}

// captureEachPass keeps a closure from each pass of a loop and calls them afterwards.
func (g *generator) captureEachPass() {
	list := g.name("closures")
	g.line("var %s []func() int", list)
	g.loop(false, pick(g, g.countedHeader, g.freeHeader), func() {
		g.line("%s = append(%[1]s, %s)", list, g.storedClosure())
	})
	g.line("for _, f := range %s {\nlib.Emit(f())\n}", list)
}

// goroutine runs a closure elsewhere, between two channel operations.
func (g *generator) goroutine() {
	start, done := g.name("start"), g.name("done")
	g.line("%s, %s := make(chan bool), make(chan bool)", start, done)
	g.line("go %s()", g.closure(&function{}, nil, func() {
		g.line("defer close(%s)\ndefer lib.Swallow()\n<-%s", done, start)
	}))
	g.assign()
	g.line("close(%s)\n<-%s", start, done)
}
