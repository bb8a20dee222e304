package generate

import "strings"

// The statements here are shaped like findings about ranges. In their templates,
// $ is a number, @ is a slice or string, # is a small constant and ~ is a comparison.

var (
	rangeTests = []string{
		"$ ~ #", "$ ~ #", "# ~ $", "$+# ~ #", "$-# ~ #", "$&3 ~ #", "$%3 ~ #", "$>>1 ~ #", "$*2 ~ #", "$/2 ~ #", "-$ ~ $",
		"uint8($) ~ #", "int8($)+127 ~ #", "uint($) ~ #", "min($, 3) ~ #",
		"len(@) ~ #", "len(@) ~ #", "len(@)-1 ~ #", "int($) ~ len(@)", "int($) ~ len(@)", "int($)+1 ~ len(@)", "len(@)-# ~ int($)",
	}
	accesses = []string{"@[$]", "@[$]", "@[#]", "@[$+1]", "@[$-1]", "@[len(@)-#]", "@[$:]", "@[#:]", "@[:$]", "@[1:len(@)-1]"}
	// guarded holds accesses that fail, or nearly do, because of the test before them.
	guarded = []string{
		"if len(@) ~ # {\nlib.Emit(@[#])\n}", "if len(@) == # {\nlib.Emit(0)\n}\nlib.Emit(@[#])", "if int($) ~ len(@) {\nlib.Emit(@[$])\n}",
		"if int($) == len(@) {\nlib.Emit(0)\n}\nlib.Emit(@[$])", "if $ ~ # {\nlib.Emit(@[$-1])\n}", "if len(@) ~ # {\nlib.Emit(@[len(@)-#:])\n}",
		"for i := len(@) - #; i > 0; i-- {\nlib.Emit(@[i+#])\n}",
	}
	rangeChanges = []string{"$++", "$--", "$ += #", "$ *= 64", "$ = #", "@ = @[min(1, len(@)):]"}
	sequences    = map[typ][]string{
		tSlice:  {"make([]int, $&3)", "make([]int, 0, 4)", "make([]int, #)", "[]int{1, 2}", "append(make([]int, 0, 8), make([]int, $&3)...)"},
		tString: {`"abc"[:$&3]`, `"ab"`, `strings.Repeat("a", int($&3))`},
	}
)

// A ranged is a number and a sequence that tests and accesses are written about.
type ranged struct {
	*generator
	number, sequence string
}

// testRanges nests tests of one number and one length, with changes and accesses among them.
func (g *generator) testRanges() {
	if g.chance(70) { // so that the rest of the function runs after a panic
		g.line("lib.Try(%s)", g.closure(&function{}, nil, g.declareRanged))
	} else {
		g.declareRanged()
	}
}

func (g *generator) declareRanged() {
	number, sequence := g.fresh(pick(g, tInt, tInt, tByte)), g.fresh(pick(g, tSlice, tString))
	r := ranged{g, number.name, sequence.name}
	g.line("%s := %s(%s)", number.name, number.typ, g.intVariable())
	g.line("%s := %s", sequence.name, r.spell(sequences[sequence.typ]))
	g.line("_, _ = %s, %s", number.name, sequence.name)
	number.used, sequence.used = true, true
	g.declare(number)
	if sequence.typ == tString { // other statements count on a slice's length
		g.declare(sequence)
	}
	r.statements(3)
}

func (r ranged) statements(depth int) {
	for range 1 + r.rand.IntN(2) {
		switch choice := r.rand.IntN(13); {
		case choice < 5 && depth > 0:
			r.line("if %s {", r.spell(rangeTests)+pick(r.generator, "", "", " && "+r.spell(rangeTests), " || "+r.spell(rangeTests)))
			r.statements(depth - 1)
			r.line("} else {")
			r.statements(depth - 1)
			r.line("}")
		case choice == 5 && depth > 0:
			r.line("for range 3 {")
			r.line("if %s {\nbreak\n}", r.spell(rangeTests))
			r.statements(depth - 1)
			r.line("%s\n}", r.spell(rangeChanges))
		case choice == 6:
			r.line("%s", r.spell(rangeChanges))
		case choice == 7 && r.budget > 0:
			r.interlude()
		case choice == 8:
			r.observe(r.spell(accesses))
		case choice >= 10:
			r.line("%s", r.spell(guarded))
		default:
			r.observe(r.spell(rangeTests))
		}
	}
}

// spell fills in one of the templates.
func (r ranged) spell(templates []string) string {
	g := r.generator
	text := pick(g, templates...)
	for strings.Contains(text, "#") {
		text = strings.Replace(text, "#", pick(g, "0", "1", "1", "2", "3"), 1)
	}
	return strings.NewReplacer("$", r.number, "@", r.sequence, "~", pick(g, "<", "<=", ">", ">=", "==", "!=")).Replace(text)
}
