package generate

import (
	"slices"
	"strings"
)

// A typ is a type as the source spells it.
type typ string

const (
	tInt     typ = "int"
	tByte    typ = "uint8"
	tBool    typ = "bool"
	tString  typ = "string"
	tFloat   typ = "float64"
	tPointer typ = "*int"
	tSlice   typ = "[]int"
	tMap     typ = "map[int]int"
	tArray   typ = "[3]int"
	tRec     typ = "rec"
	tRecPtr  typ = "*rec"
	tPair    typ = "lib.Pair"
	tFunc    typ = "func() int"
	tAny     typ = "any"
	tError   typ = "error"
	tChan    typ = "chan int"
	tParam   typ = "T" // a type parameter, in generic helpers only
)

var paletteTypes = []typ{
	tByte, tBool, tBool, tString, tString, tFloat, tPointer, tPointer, tSlice, tSlice, tMap,
	tArray, tRec, tRec, tRec, tRecPtr, tPair, tFunc, tAny, tError, tChan,
}

var prefixes = map[typ]string{
	tInt: "x", tByte: "u", tBool: "ok", tString: "s", tFloat: "f", tPointer: "p", tSlice: "list", tMap: "m",
	tArray: "arr", tRec: "r", tRecPtr: "rp", tPair: "pair", tFunc: "fn", tAny: "v", tError: "err", tChan: "ch", tParam: "t",
}

type variable struct {
	name   string
	typ    typ
	used   bool // the compiler will not call it unused
	frozen bool // termination depends on it
	global bool
}

var globalVariables = []variable{
	{name: "global", typ: tInt, global: true},
	{name: "lib.Global", typ: tInt, global: true},
	{name: "shared", typ: tRecPtr, global: true},
}

// scoped runs write in a new scope, and then uses the variables that it did not.
func (g *generator) scoped(write func()) {
	g.open()
	write()
	g.useAll()
	g.close()
}

func (g *generator) open()  { g.scopes = append(g.scopes, nil) }
func (g *generator) close() { g.scopes = g.scopes[:len(g.scopes)-1] }

func (g *generator) innermost() []*variable { return g.scopes[len(g.scopes)-1] }

// useAll reads each unused variable of the innermost scope, and some others.
func (g *generator) useAll() {
	for _, v := range g.innermost() {
		if !v.used || !g.pure && g.chance(25) {
			g.use(v)
		}
	}
}

func (g *generator) use(v *variable) {
	v.used = true
	g.observe(v.name)
}

func (g *generator) observe(expr string) {
	if g.pure {
		g.line("_ = %s", expr)
	} else {
		g.line("lib.Emit(%s)", expr)
	}
}

// fresh makes a variable that is not in scope until it is declared.
func (g *generator) fresh(t typ) *variable { return &variable{name: g.name(prefixes[t]), typ: t} }

// freshOrShadow is like fresh, but may take the name of an outer variable.
func (g *generator) freshOrShadow(t typ) *variable {
	outer := g.visible(func(v *variable) bool {
		return v.typ == t && !v.frozen && !slices.Contains(g.innermost(), v)
	})
	if len(outer) > 0 && g.chance(25) {
		return &variable{name: pick(g, outer...).name, typ: t}
	}
	return g.fresh(t)
}

func (g *generator) declare(vars ...*variable) {
	g.scopes[len(g.scopes)-1] = append(g.innermost(), vars...)
}

func (g *generator) lookup(name string) *variable {
	for _, scope := range slices.Backward(g.scopes) {
		for _, v := range scope {
			if v.name == name {
				return v
			}
		}
	}
	return nil
}

// visible lists the local variables in scope that satisfy keep.
func (g *generator) visible(keep func(*variable) bool) (vars []*variable) {
	for _, scope := range g.scopes {
		for _, v := range scope {
			if keep(v) && g.lookup(v.name) == v {
				vars = append(vars, v)
			}
		}
	}
	return vars
}

func (g *generator) read(v *variable) string {
	v.used = true
	g.reads = append(g.reads, v)
	return v.name
}

func names(vars []*variable) string {
	return join(vars, func(v *variable) string { return v.name })
}

func join[T any](items []T, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, ", ")
}
