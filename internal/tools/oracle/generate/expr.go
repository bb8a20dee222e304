package generate

import (
	"regexp"
	"slices"
	"strings"
)

// Expressions are written from templates, in which these holes are filled:
//
//	‹T›   an expression of type T, perhaps a constant
//	‹!T›  one that is not constant and not an untyped nil
//	‹&T›  an addressable place
//	‹=T›  a place to assign to
//	‹+T›  a place to read and assign to
var hole = regexp.MustCompile(`‹([!&=+]?)([^›]+)›`)

// literals holds the simplest values of each type, the zero value first.
var literals = map[typ][]string{
	tInt:     {"0", "0", "1", "1", "2", "3", "-1", "7", "math.MaxInt64", "math.MinInt64"},
	tByte:    {"uint8(0)", "uint8(1)", "uint8(128)", "uint8(255)"},
	tBool:    {"false", "true"},
	tString:  {`""`, `"a"`, `"Go"`, `"é b"`},
	tFloat:   {"0.0", "1.0", "0.1", "0.2", "1e308", "-2.5", "16777217.0"},
	tPointer: {"(*int)(nil)", "new(int)", "new(int)", "new(4)"},
	tSlice:   {"[]int(nil)", "[]int{1, 2, 3}", "[]int{4, 5, 6}", "make([]int, 3, 8)"},
	tMap:     {"map[int]int(nil)", "map[int]int{}", "map[int]int{1: 2}", "make(map[int]int)"},
	tArray:   {"[3]int{}", "[3]int{1, 2, 3}"},
	tRec:     {"rec{}", "rec{A: 1, P: new(int)}"},
	tRecPtr:  {"(*rec)(nil)", "new(rec)", "&rec{B: 2, P: new(int)}"},
	tPair:    {"lib.Pair{}", "lib.Pair{X: 1, Y: 2}"},
	tFunc:    {"(func() int)(nil)", "lib.Next", "lib.Next"},
	tAny:     {"any(nil)", "any(1)", `any("a")`, "any((*int)(nil))"},
	tError:   {"error(nil)", "lib.ErrOdd"},
	tChan:    {"(chan int)(nil)", "make(chan int, 1)", "make(chan int, 2)"},
	tParam:   {"T(0)", "T(1)", "T(100)"},
}

// operations holds the compound expressions of each type. None has an effect
// other than a panic. Products of floats are converted, lest they be fused.
var operations = map[typ][]string{
	tInt: {
		"‹!int› + ‹int›", "‹!int› + ‹!int›", "‹!int› - ‹int›", "‹!int› * ‹int›", "‹!int› * ‹!int›", "‹!int› & ‹int›",
		"‹!int› ^ ‹!int›", "‹!int› | ‹int›", "‹!int› &^ ‹int›", "‹!int› / ‹!int›", "‹!int› / (‹!int› | 1)", "‹!int› % 3", "‹!int› / -1", "-‹!int›", "^‹!int›",
		"‹!int› << (‹!int› & 65)", "‹!int› >> ‹!int›", "‹!int› << 63", "min(‹!int›, ‹int›)", "max(‹!int›, ‹int›)",
		"int(int8(‹!int›))", "int(‹!uint8›)", "len(‹!string›)", "len(‹![]int›)", "cap(‹![]int›)", "len(‹!map[int]int›)",
		"len(‹!chan int›)", "lib.Sum(‹[]int›)", "lib.Offset(‹int›)", "‹!lib.Pair›.Total()", "‹&lib.Pair›.First()",
		"‹!any›.(int)", `strings.Count(‹!string›, "a")`, "lib.Same(‹!int›)", "int(‹!T›)",
	},
	tByte: {
		"‹!uint8› + ‹uint8›", "‹!uint8› - ‹uint8›", "‹!uint8› * ‹uint8›", "‹!uint8› << 1", "‹!uint8› << 8",
		"‹!uint8› >> ‹!uint8›", "-‹!uint8›", "^‹!uint8›", "uint8(‹!int›)", "uint8(int8(‹!uint8›) >> 1)",
	},
	tBool: {
		"‹!int› == ‹int›", "‹!int› != ‹int›", "‹!int› < ‹int›", "‹!int› > ‹int›", "‹!int› <= ‹int›", "‹!int› >= ‹int›",
		"‹!int› > 0", "‹!int› == 0", "‹!int›&1 == 0", "‹!bool› && ‹!bool›", "‹!bool› || ‹!bool›", "!‹!bool›", "‹!bool› == ‹bool›",
		"‹!uint8› > ‹uint8›", "‹!uint8› == ‹uint8›", "‹!string› == ‹string›", "‹!string› < ‹string›",
		"‹!float64› == ‹float64›", "‹!float64› != ‹!float64›", "‹!float64› < ‹float64›", "‹!float64› >= ‹float64›", "1/‹!float64› > 0",
		"‹!*int› == nil", "‹!*int› != nil", "‹!*int› == ‹*int›", "‹!*rec› != nil", "‹![]int› == nil", "len(‹![]int›) > 0",
		"‹!map[int]int› != nil", "‹!error› != nil", "‹!error› == nil", "‹!error› == ‹error›", "‹!any› == nil", "‹!any› == ‹any›",
		"‹!func() int› != nil", "‹!chan int› == nil", "‹!rec› == ‹rec›", "‹!lib.Pair› != ‹lib.Pair›", "‹![3]int› == ‹[3]int›",
		"‹!T› == ‹!T›", "‹!T› < ‹T›", "‹!T› > 0",
	},
	tString: {
		"strings.ToUpper(‹!string›)", "strings.ToLower(‹string›)", "strings.TrimSpace(‹!string›)", "strconv.Itoa(‹!int›)",
		"lib.Clip(‹!string› + ‹string›)", `‹!string› + "a"`, "‹!string›[1:]",
	},
	tFloat: {
		"‹!float64› + ‹float64›", "‹!float64› - ‹!float64›", "float64(‹!float64› * ‹float64›)", "‹!float64› / ‹!float64›",
		"-‹!float64›", "float64(‹!int›)", "float64(float32(‹!float64›))", "math.NaN()", "math.Sqrt(‹!float64›)", "min(‹!float64›, ‹float64›)",
	},
	tPointer: {"&‹&int›", "&‹&int›", "&‹&int›", "lib.Same(‹*int›)", "‹&lib.Pair›.Second()", "new(‹!int›)"},
	tSlice:   {"[]int{‹int›, ‹int›, ‹int›}", "‹![]int›[:1]", "‹![]int›[1:]", "‹![]int›[:0]", "‹&[3]int›[:]", "‹&[3]int›[:1]"},
	tMap:     {"map[int]int{1: ‹int›}"},
	tArray:   {"[3]int{‹int›, ‹int›}", "[3]int{1: ‹int›}", "[3]int(‹![]int›)"},
	tRec:     {"rec{A: ‹int›, B: ‹int›, P: new(int)}", "rec{B: ‹int›, P: ‹*int›}", "rec{In: ‹lib.Pair›, Arr: ‹[3]int›}"},
	tRecPtr:  {"&‹&rec›", "&‹&rec›", "&rec{A: ‹int›, P: ‹*int›}"},
	tPair:    {"lib.Pair{X: ‹int›, Y: ‹int›}", "lib.Pair{Y: ‹int›}"},
	tFunc:    {"‹!lib.Pair›.Total", "‹&lib.Pair›.First"},
	tAny:     {"any(‹int›)", "any(‹*int›)", "any(‹float64›)", "any(‹error›)", "any(‹rec›)", "any(‹[]int›)", "any(‹string›)"},
	tError:   {`errors.New("e")`, "errors.Unwrap(‹error›)"},
	tParam:   {"‹!T› + ‹T›", "‹!T› * ‹!T› / 2", "‹!T› - ‹!T›", "‹!T› / ‹!T›", "-‹!T›", "T(‹!int›)"},
}

// fromInt makes a value that is not constant where no variable has the type.
var fromInt = map[typ]string{
	tInt: "$", tByte: "uint8($)", tBool: "($ > 1)", tString: "strconv.Itoa($)", tFloat: "float64($)", tParam: "T($)",
}

// A memo is an expression that was written before and may be written again.
type memo struct {
	text  string
	reads []*variable
}

// expr returns an expression of type t, perhaps a constant.
func (g *generator) expr(t typ) string {
	if g.chance(25) {
		return g.literal(t)
	}
	return g.varying(t)
}

// varying returns an expression of type t that is not constant.
func (g *generator) varying(t typ) string {
	if g.chance(55 - 20*g.depth) {
		return g.compound(t)
	}
	return g.leaf(t)
}

func (g *generator) literal(t typ) string {
	if g.chance(60) {
		return literals[t][1]
	}
	return pick(g, literals[t]...)
}

func (g *generator) leaf(t typ) string {
	if text, ok := g.place(t, load); ok {
		return text
	}
	if format, ok := fromInt[t]; ok {
		return strings.Replace(format, "$", g.intVariable(), 1)
	}
	return g.literal(t)
}

// compound returns an operation or a call, often one that was written before.
func (g *generator) compound(t typ) string {
	return g.remembered(t, func() string {
		if call, ok := g.pureCall(t); ok {
			return call
		}
		if template, ok := g.template(operations[t]); ok {
			return g.fill(template)
		}
		return g.leaf(t)
	})
}

// remembered returns an earlier expression of the same kind, or a new one.
// The names in an earlier one may have been shadowed since.
func (g *generator) remembered(kind typ, write func() string) string {
	if memos := g.memos[kind]; len(memos) > 0 && g.chance(45) {
		m := pick(g, memos[max(0, len(memos)-3):]...)
		if !slices.ContainsFunc(m.reads, g.outOfScope) {
			return g.recall(m)
		}
	}
	start := len(g.reads)
	text := write()
	g.memos[kind] = append(g.memos[kind], memo{text, slices.Clone(g.reads[start:])})
	return text
}

func (g *generator) outOfScope(v *variable) bool {
	now := g.lookup(v.name)
	return !v.global && (now == nil || now.typ != v.typ)
}

var twoNames = regexp.MustCompile(`\b([a-z]+\d+) ([-+*&^<>=!]+) ([a-z]+\d+)(\)?)$`)

func (g *generator) recall(m memo) string {
	for _, v := range m.reads {
		if !v.global {
			g.read(g.lookup(v.name))
		}
	}
	if g.chance(25) { // whether or not the operator commutes
		return twoNames.ReplaceAllString(m.text, "$3 $2 $1$4")
	}
	return m.text
}

// template picks one whose holes for variables can all be filled.
func (g *generator) template(templates []string) (string, bool) {
	for range min(len(templates)*2, 12) {
		if template := pick(g, templates...); g.canFill(template) {
			return template, true
		}
	}
	return "", false
}

var holeAccess = map[string]access{"!": load, "&": address, "=": store, "+": update}

func (g *generator) canFill(template string) bool {
	for _, h := range hole.FindAllStringSubmatch(template, -1) {
		t := typ(h[2])
		if a, ok := holeAccess[h[1]]; ok && (a != load || t != tBool) && len(g.holders(t, a)) == 0 {
			return false
		}
	}
	return true
}

func (g *generator) fill(template string) string {
	g.depth++
	defer func() { g.depth-- }()
	return hole.ReplaceAllStringFunc(template, func(text string) string {
		h := hole.FindStringSubmatch(text)
		switch t := typ(h[2]); h[1] {
		case "":
			return operand(g.expr(t))
		case "!":
			return operand(g.varying(t))
		default:
			return operand(g.target(t, holeAccess[h[1]]))
		}
	})
}

var bracketed = regexp.MustCompile(`\([^()]*\)|"[^"]*"`)

// operand adds parentheses to all but a primary expression.
func operand(text string) string {
	outside := text
	for bracketed.MatchString(outside) {
		outside = bracketed.ReplaceAllString(outside, "_")
	}
	if strings.ContainsAny(outside, " {") || strings.ContainsAny(text[:1], "-^!*&") {
		return "(" + text + ")"
	}
	return text
}

// unambiguous returns an expression that can stand between a keyword and a brace.
func unambiguous(text string) string {
	if strings.Contains(text, "{") {
		return operand(text)
	}
	return text
}

// condition returns a boolean for a statement's header.
func (g *generator) condition() string {
	switch {
	case !g.pure && g.chance(6):
		return unambiguous(g.fill(pick(g, "‹!bool› && ", "‹!bool› || ", "")) + g.effectCall() + " > 1")
	case g.chance(20):
		return g.leaf(tBool)
	}
	return unambiguous(g.compound(tBool))
}
