package generate

import (
	"fmt"
	"strings"
)

// A path leads from a variable to a part of it, or to what it points to.
type path struct {
	format   string // "$" stands for the variable, "#" for an index
	typ      typ
	indirect bool // it goes through a pointer, slice or map
	inMap    bool
}

var steps = map[typ][]path{
	tRec: {
		{format: "$.A", typ: tInt}, {format: "$.A", typ: tInt}, {format: "$.A", typ: tInt},
		{format: "$.B", typ: tInt}, {format: "$.B", typ: tInt},
		{format: "$.P", typ: tPointer}, {format: "$.In", typ: tPair}, {format: "$.Arr", typ: tArray},
	},
	tRecPtr: {
		{format: "$.A", typ: tInt, indirect: true}, {format: "$.A", typ: tInt, indirect: true},
		{format: "$.B", typ: tInt, indirect: true}, {format: "$.In", typ: tPair, indirect: true},
		{format: "$.P", typ: tPointer, indirect: true}, {format: "(*$)", typ: tRec, indirect: true},
	},
	tPair:    {{format: "$.X", typ: tInt}, {format: "$.Y", typ: tInt}},
	tArray:   {{format: "$[0]", typ: tInt}, {format: "$[1]", typ: tInt}, {format: "$[#]", typ: tInt}},
	tPointer: {{format: "*$", typ: tInt, indirect: true}},
	tSlice:   {{format: "$[0]", typ: tInt, indirect: true}, {format: "$[#]", typ: tInt, indirect: true}},
	tMap: {
		{format: "$[1]", typ: tInt, indirect: true, inMap: true},
		{format: "$[#]", typ: tInt, indirect: true, inMap: true},
	},
}

// pathsFrom lists every path that starts at a variable of each type.
var pathsFrom = func() map[typ][]path {
	all := map[typ][]path{}
	for t := range prefixes {
		all[t] = extend(path{format: "$", typ: t})
	}
	return all
}()

func extend(p path) []path {
	paths := []path{p}
	for _, step := range steps[p.typ] {
		step.format = strings.Replace(step.format, "$", p.format, 1)
		step.indirect = step.indirect || p.indirect
		paths = append(paths, extend(step)...)
	}
	return paths
}

// An access is what is to be done with a place.
type access int

const (
	load      access = iota
	store            // assign to it
	update           // read it and assign to it
	storeLate        // assign it the result of a call that may change any operand
	address
)

func (g *generator) allows(a access, v *variable, p path) bool {
	switch {
	case a == load:
		return true
	case v.frozen:
		return false
	case a == address:
		return !p.inMap
	case a == storeLate && (p.indirect || strings.Contains(p.format, "#")):
		return false
	}
	return !g.pure || !p.indirect && !v.global
}

// holders lists the local variables with a path to a place of type t.
func (g *generator) holders(t typ, a access) []*variable {
	return g.visible(func(v *variable) bool { return len(g.paths(v, t, a)) > 0 })
}

func (g *generator) paths(v *variable, t typ, a access) (paths []path) {
	for _, p := range pathsFrom[v.typ] {
		if p.typ == t && g.allows(a, v, p) {
			paths = append(paths, p)
		}
	}
	return paths
}

// place returns a variable, or a path from one, of type t.
func (g *generator) place(t typ, a access) (string, bool) {
	vars := g.holders(t, a)
	if global := pick(g, globalVariables...); g.chance(8) && len(g.paths(&global, t, a)) > 0 {
		vars = []*variable{&global}
	}
	if len(vars) == 0 {
		return "", false
	}
	v := vars[max(g.rand.IntN(len(vars)), g.rand.IntN(len(vars)))] // favour the recent
	p := pick(g, g.paths(v, t, a)...)
	if p.format != "$" || a != store && a != storeLate {
		g.read(v)
	}
	text := strings.Replace(p.format, "$", v.name, 1)
	if before, after, ok := strings.Cut(text, "#"); ok {
		text = before + g.index() + after
	}
	return text, true
}

// target returns a place of type t to assign to, or else the blank identifier.
func (g *generator) target(t typ, a access) string {
	if text, ok := g.place(t, a); ok {
		return text
	}
	return "_"
}

// index returns an index that is out of range now and then.
func (g *generator) index() string {
	return fmt.Sprintf(pick(g, "%s&1", "%s&1", "%s&1", "%s&2", "%s"), g.intVariable())
}

// intVariable cannot fail, since every function has an int parameter.
func (g *generator) intVariable() string {
	return g.read(pick(g, g.visible(func(v *variable) bool { return v.typ == tInt })...))
}
