// Package generate writes random Go programs that are hard to analyze.
//
// A program is one file with a func Run(a, b, c int). It terminates, and what it
// emits does not depend on any order that the language leaves open: a call with
// effects never shares an expression with a variable or with another panic.
// The one exception is a fixed statement that sets the compiler's order against go/ssa's.
package generate

import (
	"fmt"
	"go/format"
	"math/rand/v2"
	"strings"
)

// LibPath is the import path of the helpers that programs use.
const LibPath = "github.com/flowvet/flowvet/internal/tools/oracle/lib"

// StandardImports lists the other packages that a program may import.
var StandardImports = []string{"errors", "math", "regexp", "strconv", "strings"}

// A generator holds the state of one program being written.
type generator struct {
	rand    *rand.Rand
	lines   []string
	serial  int
	palette []typ       // the types that this program favours
	menu    []statement // the statements that it favours, repeated by weight
	helpers []*helper

	// The rest describes the place being written.
	self   *helper
	fn     *function
	scopes [][]*variable
	pure   bool // nothing that a caller can see may change
	budget int  // statements left
	depth  int
	memos  map[typ][]memo
	reads  []*variable
}

// Program returns the source for a seed, which is the same every time.
func Program(seed uint64) ([]byte, error) {
	g := &generator{rand: rand.New(rand.NewPCG(seed, 0))}
	g.chooseStyle()
	g.globals()
	for range g.rand.IntN(4) {
		g.declareHelper(g.randomHelper(), 1+g.rand.IntN(4))
	}
	subject := &helper{name: "subject", params: []typ{tInt, tInt, tInt}, results: g.resultTypes()}
	g.declareHelper(subject, 12+g.rand.IntN(16))
	g.entry(subject)

	body := strings.Join(g.lines, "\n")
	src, err := format.Source([]byte(header(body) + body))
	if err != nil {
		return nil, fmt.Errorf("seed %d gives a malformed program: %w", seed, err)
	}
	return src, nil
}

// chooseStyle narrows the program to a few types and statements, because
// features that are all used at once seldom meet on one variable.
func (g *generator) chooseStyle() {
	g.palette = []typ{tInt, tInt}
	for range 1 + g.rand.IntN(3) {
		g.palette = append(g.palette, pick(g, paletteTypes...))
	}
	for _, s := range statements() {
		weight := s.weight
		if !s.basic {
			weight *= pick(g, 0, 0, 1, 3)
		}
		for range weight {
			g.menu = append(g.menu, s)
		}
	}
}

func (g *generator) globals() {
	g.line("type rec struct {\nA, B int\nP *int\nIn lib.Pair\nArr [3]int\n}\n")
	g.line("var (\nglobal int\nshared *rec\n)\n")
}

// entry writes Run, which calls every helper and emits the results and the globals.
func (g *generator) entry(subject *helper) {
	g.line("func Run(a, b, c int) {")
	g.line("global, shared = 0, &rec{}")
	g.line("defer func() {\nlib.Fire()\nlib.Emit(global, shared, lib.Global, lib.Kept)\n}()")
	g.self, g.fn, g.pure, g.memos = nil, &function{}, false, map[typ][]memo{}
	g.open()
	g.declare(&variable{name: "b", typ: tInt}, &variable{name: "c", typ: tInt})
	for _, h := range g.helpers[:len(g.helpers)-1] {
		g.line("lib.Try(func() { %s })", h.emitting(g.call(h, "a")))
	}
	g.line("%s\n}", subject.emitting("subject(a, b, c)"))
}

func header(body string) string {
	var imports strings.Builder
	for _, path := range StandardImports {
		if strings.Contains(body, path+".") {
			fmt.Fprintf(&imports, "%q\n", path)
		}
	}
	return fmt.Sprintf("package p\n\nimport (\n%s\n%q\n)\n\n", &imports, LibPath)
}

func (g *generator) line(format string, args ...any) {
	g.lines = append(g.lines, fmt.Sprintf(format, args...))
}

// capture returns what write writes, instead of adding it to the program.
func (g *generator) capture(write func()) string {
	start := len(g.lines)
	write()
	text := strings.Join(g.lines[start:], "\n")
	g.lines = g.lines[:start]
	return text
}

func (g *generator) name(prefix string) string {
	g.serial++
	return fmt.Sprint(prefix, g.serial)
}

func (g *generator) chance(percent int) bool { return g.rand.IntN(100) < percent }

func (g *generator) someType() typ { return pick(g, g.palette...) }

func pick[T any](g *generator, choices ...T) T { return choices[g.rand.IntN(len(choices))] }
