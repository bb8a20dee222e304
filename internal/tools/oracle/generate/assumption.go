package generate

import "strings"

// assumptions holds code in which something that is usually so is not. Each
// would be a finding if that were taken for granted. "@" stands for a new name.
var assumptions = []string{
	// A call of Fatal returns.
	"@ := true\nif ‹!bool› {\n@ = false\nlib.Lenient.Fatal()\n}\nif @ {\nlib.Emit(1)\n}",
	"@ := ‹int›\nif ‹!bool› {\n@ = ‹int›\nlib.GiveUp()\n}\nlib.Emit(@)",
	"@ := ‹!bool›\nif @ {\nlib.GiveUp()\n}\nif @ {\nlib.Emit(2)\n}",

	// Two compilations of one pattern come to differ.
	`@, @b := regexp.MustCompile("a|ab"), regexp.MustCompile("a|ab")` +
		"\n@b.Longest()\nif ‹!bool› {\n@.Longest()\n}\n" + `lib.Emit(@.FindString("ab"), @b.FindString("ab"))`,
	"for @i := range 2 {\n" + `@ := regexp.MustCompile("a|ab")` +
		"\nif @i == 0 {\nlib.Same(@).Longest()\n}\n" + `lib.Emit(@.FindString("ab"))` + "\n}",

	// The compiler makes a read after the call to its right.
	"@ := lib.Same(&lib.Pair{X: 2, Y: 3})\n@c := @.X * @.Y\nlib.Emit(@c)\nlib.Show(@.X*@.Y, lib.Next() > 0 && @.Grow())",
	"@ := lib.Same(&lib.Pair{X: 2, Y: 3})\n@c := @.X * @.Y\nlib.Emit(@c)\nlib.Show(@.X*@.Y, lib.Next() < 0 || @.Grow())",
}

func (g *generator) defyAssumption() {
	g.line("%s", g.fill(strings.ReplaceAll(pick(g, assumptions...), "@", g.name("odd"))))
}
