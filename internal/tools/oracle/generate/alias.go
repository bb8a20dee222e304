package generate

import "strings"

// A tie gives other code a way to reach an int, and a trigger makes it do so.
// In both, "$" stands for the int and "@" for a new name.
type tie struct{ setup, trigger string }

var ties = []tie{
	{"@ := &$", "*@ = ‹int›"},
	{"@ := &$", "lib.Emit(*@)"},
	{"@ := lib.Same(&$)", "*@++"},
	{"@ := &$\n@b := &@", "**@b += 2"},
	{"@ := rec{P: &$}", "*@.P++"},
	{"@ := any(&$)", "*@.(*int)++"},
	{"@ := []*int{&$}", "lib.SetIfOdd(@[0], ‹int›)"},
	{"@ := map[int]*int{1: &$}", "*@[1]++"},
	{"@ := make(chan *int, 9)\n@ <- &$", "select {\ncase p := <-@:\n*p++\ndefault:\n}"},
	{"@ := new(int)\nif ‹!bool› {\n@ = &$\n}", "*@++"},
	{"lib.Keep(&$)", "lib.Poke()"},
	{"lib.Keep(&$)", "for range lib.Meddle(‹int›) {\n}"},
	{"shared.P = &$", "*shared.P++"},
	{"@ := func() { $++ }", "@()"},
	{"@ := func() { lib.Emit($) }", "lib.Repeat(‹int›, @)"},
	{"@ := func() *int { return &$ }()", "*@++"},
	{"@ := func() func() { return func() { $++ } }()", "@()"},
	{"lib.Register(func() int {\n$++\nreturn $\n})", "lib.Fire()"},
	{"defer func() { lib.Emit($) }()", "_ = 1 / ‹!int›"},
	{"defer func() { lib.Emit($) }()", "lib.DieIf(‹!bool›)"},
	{"defer lib.Emit(&$)", "if ‹!bool› {\nlib.Quit()\n}"},
	{"", "func() {\n$ = ‹int›\n}()"},
	{"", "func() {\ndefer func() { $++ }()\n$ = ‹int›\n}()"},
	{"", "func() {\ndefer lib.Swallow()\n$ = 6 / ‹!int›\n}()"},
	{"", "func() {\ndefer lib.Rescue(&$)\nlib.DieIf(‹!bool›)\n}()"},
	{"", "func(p *int) { *p++ }(&$)"},
	{"", "lib.SetIfOdd(&$, ‹int›)"},
	{"", "for $ = range lib.Count(‹int›) {\n}"},
	{"", "for range lib.Count(‹int›) {\nlib.Emit($)\n$++\n}"},
	{"", "for range lib.Count(‹int›) {\ndefer func() { lib.Emit($) }()\n}"},
}

// sharedUses holds what happens to the int around the trigger, "%".
// Each would be a finding if the trigger did not touch the int.
var sharedUses = []string{
	"_ = $\n$ = ‹int›\n%\n$ = ‹int›", // the blank keeps it in use if the trigger only writes
	"$ = 1\n%\nif $ == 1 {\nlib.Emit(1)\n}",
	"if $ > 1 {\n%\nif $ > 1 {\nlib.Emit(2)\n}\n}",
	"@c := $*$ + 3\n%\nlib.Emit($*$+3, @c)",
	"@c := 0\nfor range 3 {\n@c += $ * 5\n%\n}\nlib.Emit(@c)",
}

// shareInt uses an int while something else can reach it.
func (g *generator) shareInt() {
	if !g.canFill("‹&int›") || g.chance(40) {
		g.declaration(pick(g, tInt, tInt, tRec, tArray))
	}
	place := operand(g.target(tInt, address))
	tie, use := pick(g, ties...), pick(g, sharedUses...)
	trigger := tie.trigger
	if g.chance(30) { // the finding may be true after all
		trigger, use = "", use+"\n"+tie.trigger
	}
	use = strings.Replace(use, "%", trigger, 1)
	if strings.Contains(tie.setup, "@") || g.chance(70) {
		use = tie.setup + "\n" + use
	} else { // the tie comes too late, but for the second pass
		use = "for range 2 {\n" + use + "\n" + tie.setup + "\n}"
	}
	g.line("%s", g.fill(strings.NewReplacer("$", place, "@", g.name("tie")).Replace(use)))
}

// interrupt calls a closure whose named result is returned early if a panic is recovered.
func (g *generator) interrupt() {
	fn := &function{results: []typ{pick(g, tInt, g.someType())}, wantsNames: true}
	g.observe(g.closure(fn, nil, func() {
		result := fn.named[0]
		steps := []func(){g.deferRecovery, func() { g.line("%s = %s", result.name, g.expr(result.typ)) }}
		g.rand.Shuffle(len(steps), func(i, j int) { steps[i], steps[j] = steps[j], steps[i] })
		for _, step := range steps {
			step()
		}
		g.oneOf(hazards)
		g.line("%s = %s", result.name, g.expr(result.typ))
	}) + "()")
}

// hazards holds a statement for each way to panic.
var hazards = []string{
	"_ = 1 / ‹!int›", "_ = 1 % ‹!int›", "_ = 1 << (‹!int› - 2)", "_ = [2]int{}[‹!int›]", `_ = "ab"[‹!int›:]`, "_ = make([]int, ‹!int›&3-1)",
	"_ = *‹!*int›", "_ = ‹!*rec›.A", "_ = &‹!*rec›.B", "_ = ‹!any›.(int)", "_ = ‹!error›.Error", "_ = [3]int(‹![]int›)", "‹!map[int]int›[1] = 1",
	"_ = any([]int{}) == any([]int{‹int›})", "_ = map[any]int{}[[]int{‹int›}]", "_ = [1]any{[]int{}} == [1]any{[]int{‹int›}}",
	"lib.DieIf(‹!bool›)", `_ = strings.Repeat("a", ‹!int›&3-1)`, "for range lib.Fragile(‹int›) {\n}", "for range lib.Stubborn(‹int›) {\nbreak\n}",
}
