package generate

import (
	"fmt"
	"slices"
	"strings"
)

// A helper is a declared function or method of the program.
type helper struct {
	name      string
	receiver  typ // empty for a function
	params    []typ
	results   []typ
	pure      bool // it may be called inside an expression
	generic   bool
	recursive bool // its first parameter counts the levels left
}

// A function is the innermost declaration or literal being written.
type function struct {
	results []typ
	named   []*variable
	jumps   []*jump
	stored  bool // it may be reached through a func variable, so it calls none

	wantsNames bool // its results must be named
}

func (g *generator) randomHelper() *helper {
	h := &helper{name: g.name("helper"), params: []typ{tInt}, pure: g.chance(35), recursive: g.chance(10)}
	switch g.rand.IntN(6) {
	case 0, 1:
		h.receiver = tRecPtr
	case 2:
		h.receiver = tRec
	case 3:
		h.generic = true
		h.params = append(h.params, tParam)
	default:
		h.params = append(h.params, pick(g, tPointer, tRecPtr, tSlice, g.someType()))
	}
	if h.receiver != "" {
		g.palette = append(g.palette, tRec)
	}
	h.results = pick(g, []typ{tInt}, []typ{tInt}, []typ{g.someType()}, []typ{tPointer}, []typ{tInt, tError}, pointerAndError, nil)
	return h
}

func (g *generator) resultTypes() []typ {
	results := make([]typ, g.rand.IntN(3))
	for i := range results {
		results[i] = g.someType()
	}
	return results
}

func (g *generator) declareHelper(h *helper, size int) {
	g.self, g.budget, g.memos = h, size, map[typ][]memo{}
	g.pure = h.pure
	g.open()
	defer g.close()
	receiver, typeParams := "", ""
	if h.receiver != "" {
		receiver = "(" + g.parameters(h.receiver) + ")"
	}
	if h.generic {
		typeParams = "[T ~int8 | ~uint8 | ~float32]"
	}
	params := g.parameters(h.params...)
	if h.recursive {
		g.innermost()[len(g.innermost())-len(h.params)].frozen = true
	}
	g.fn = &function{results: h.results}
	g.line("func %s %s%s(%s) %s {", receiver, h.name, typeParams, params, g.resultList())
	if h.recursive {
		g.recurse()
	}
	if size > 8 {
		for _, t := range g.palette {
			g.declaration(t)
		}
	}
	g.body(size)
	g.line("}\n")
	g.helpers = append(g.helpers, h)
}

// parameters declares a variable of each type and returns their list.
func (g *generator) parameters(types ...typ) string {
	return join(types, func(t typ) string {
		v := g.fresh(t)
		v.used = true
		g.declare(v)
		return v.name + " " + string(t)
	})
}

func (g *generator) resultList() string {
	if len(g.fn.results) == 0 {
		return ""
	}
	if !g.fn.wantsNames && g.chance(40) {
		return "(" + join(g.fn.results, func(t typ) string { return string(t) }) + ")"
	}
	start := len(g.innermost())
	list := g.parameters(g.fn.results...)
	g.fn.named = slices.Clone(g.innermost()[start:])
	return "(" + list + ")"
}

// body writes a function's statements, in the scope of its parameters.
func (g *generator) body(size int) {
	if !g.pure && g.chance(15) {
		g.deferRecovery()
	}
	g.statements(size)
	last := ""
	if len(g.fn.results) > 0 {
		last = g.returning()
	}
	g.useAll()
	if last != "" {
		g.line("%s", last)
	}
}

func (g *generator) returning() string {
	shadowed := slices.ContainsFunc(g.fn.named, func(v *variable) bool { return g.lookup(v.name) != v })
	if g.fn.named != nil && !shadowed && g.chance(50) {
		return "return"
	}
	if slices.Equal(g.fn.results, pointerAndError) && g.chance(80) {
		return "return " + g.failing()
	}
	return "return " + join(g.fn.results, g.expr)
}

// closure returns a function literal. Its body starts with what first writes.
func (g *generator) closure(fn *function, params []typ, first func()) string {
	outer, depth := g.fn, g.depth
	fn.stored = fn.stored || outer.stored
	g.fn, g.depth = fn, 0
	defer func() { g.fn, g.depth = outer, depth }()
	return g.capture(func() {
		g.open()
		defer g.close()
		g.line("func(%s) %s {", g.parameters(params...), g.resultList())
		if first != nil {
			first()
		}
		g.body(1 + g.rand.IntN(3))
		g.line("}")
	})
}

// recurse makes the helper call itself, at most twice over.
func (g *generator) recurse() {
	levels := g.visible(func(v *variable) bool { return v.frozen })[0].name
	g.line("if %s > 0 && %[1]s < 3 {", levels)
	g.consume(g.self, g.call(g.self, levels+"-1"))
	g.line("}")
}

// call returns a call of h whose first argument is given.
func (g *generator) call(h *helper, first string) string {
	g.depth++
	defer func() { g.depth-- }()
	args := []string{first}
	for _, t := range h.params[1:] {
		args = append(args, g.argument(t))
	}
	callee := h.name
	if h.receiver != "" {
		callee = g.receiver() + "." + callee
	}
	return fmt.Sprintf("%s(%s)", callee, strings.Join(args, ", "))
}

// emitting returns a statement that makes a call of h and emits its results.
func (h *helper) emitting(call string) string {
	if len(h.results) == 0 {
		return call
	}
	return "lib.Emit(" + call + ")"
}

func (g *generator) receiver() string {
	if place, ok := g.place(tRec, address); ok {
		return place
	}
	if place, ok := g.place(tRecPtr, load); ok {
		return place
	}
	return "(&rec{A: 1, P: new(int)})"
}

func (g *generator) argument(t typ) string {
	if t == tParam {
		return pick(g, "int8", "uint8", "float32") + "(" + g.intVariable() + ")"
	}
	if pointee, ok := strings.CutPrefix(string(t), "*"); ok && g.chance(70) {
		if place, ok := g.place(typ(pointee), address); ok {
			return "&" + operand(place)
		}
	}
	return g.expr(t)
}

func (g *generator) helperWhere(keep func(*helper) bool) (*helper, bool) {
	helpers := slices.DeleteFunc(slices.Clone(g.helpers), func(h *helper) bool { return !keep(h) })
	if len(helpers) == 0 {
		return nil, false
	}
	return pick(g, helpers...), true
}

func (g *generator) pureCall(t typ) (string, bool) {
	h, ok := g.helperWhere(func(h *helper) bool { return h.pure && slices.Equal(h.results, []typ{t}) })
	if !ok || !g.chance(30) {
		return "", false
	}
	return g.call(h, g.fill("‹int›")), true
}

// effectCall returns a call of type int that may change anything.
func (g *generator) effectCall() string {
	if !g.fn.stored && g.canFill("‹!func() int›") && g.chance(50) {
		return g.leaf(tFunc) + "()"
	}
	return g.remembered("effect", func() string {
		if h, ok := g.helperWhere(func(h *helper) bool { return slices.Equal(h.results, []typ{tInt}) }); ok {
			return g.call(h, g.fill("‹int›"))
		}
		return "lib.Next()"
	})
}

// callHelper writes a statement that calls any earlier helper.
func (g *generator) callHelper() {
	h, ok := g.helperWhere(func(h *helper) bool { return h.pure || !g.pure })
	if !ok {
		g.assign()
		return
	}
	g.consume(h, g.remembered(typ(h.name), func() string { return g.call(h, g.fill("‹int›")) }))
}

// consume writes a call as a statement that assigns, emits or drops its results.
func (g *generator) consume(h *helper, call string) {
	switch {
	case len(h.results) == 0 || g.chance(15):
		g.line("%s", call)
	case !g.pure && g.chance(30):
		g.observe(call)
	default:
		g.line("%s = %s", join(h.results, func(t typ) string { return g.target(t, storeLate) }), call)
	}
}
