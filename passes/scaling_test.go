//go:build unix

package passes_test

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/tools/go/packages"
)

// shapes make functions that are hard in different ways, of size n.
var shapes = []struct {
	name string
	n    int
	body func(n int) string
}{
	{"variables", 500, func(n int) string {
		return repeat(n, "var v# *int\nif pick() { v# = new(int) }\n") + repeat(n, "if v# != nil { use(*v# + a*#) }\n")
	}},
	{"switch-in-loop", 500, func(n int) string {
		return "for pick() {\nswitch a {\n" + repeat(n, "case #:\nx# := a * b\nb = x# + #\nuse(a * b)\n") + "}\n}\n"
	}},
	{"nested-loops", 50, func(n int) string {
		return repeat(n, "for i# := 0; i# < a; i#++ {\nb += i#\n") + "use(b)\n" + strings.Repeat("}\n", n)
	}},
	{"nested-ifs", 50, func(n int) string {
		return repeat(n, "if x# := a + #; x# > b {\nuse(x#)\n") + strings.Repeat("}\n", n)
	}},
	{"loops-in-a-row", 500, func(n int) string { return repeat(n, "for i := 0; i < a; i++ { b += i * # }\n") + "use(b)\n" }},
	{"escapes", 500, func(n int) string { return repeat(n, "e# := a\nkeep(&e#)\nif pick() { e# = # }\n") }},
	{"dead-stores", 500, func(n int) string { return repeat(n, "if pick() { b = # }\nb = a\nuse(b)\n") }},
	{"addresses", 2000, func(n int) string { return "for _, p := range []*int{\n" + repeat(n, "&a,\n") + "} { keep(p) }\n" }},
	{"table-in-loop", 2000, func(n int) string {
		return "for pick() {\nfor _, n := range []int{\n" + repeat(n, "a * #,\n") + "} { use(n) }\n}\n"
	}},
	{"deferred-closures", 200, func(n int) string {
		return "}\nfunc g() (n int) {\n" + repeat(n, "if pick() { return # }\ndefer func() { n++ }()\n") + "return 0\n"
	}},
	{"wide-struct", 200, func(n int) string {
		return "var s wide\n" + repeat(n, "s.set#(a)\nuse(s.f#)\n") + "}\ntype wide struct {\n" + repeat(n, "f# int\n") + "}\n" +
			repeat(n, "func (s *wide) set#(n int) { s.f# = n }\n") + "func g() {\n"
	}},
	{"guarded-fields", 100, func(n int) string {
		return "}\ntype guarded struct {\nmu sync.Mutex\n" + repeat(n, "f# int\n") + "}\n" +
			repeat(n, "func (s *guarded) Set#(n int) { s.mu.Lock(); s.f# = n; s.mu.Unlock() }\nfunc (s *guarded) Get#() int { return s.f# }\n") + "func g() {\n"
	}},
	{"mutexes", 100, func(n int) string {
		return "}\nvar outer sync.Mutex\n" + repeat(n, "var mu# sync.Mutex\nvar v# int\nfunc Get#() int { return v# }\n"+
			"func Set#(n int) { outer.Lock(); mu#.Lock(); v# = n; mu#.Unlock(); outer.Unlock() }\n") + "func g() {\n"
	}},
	{"local-constants", 500, func(n int) string { return repeat(n, "const c# = #\nuse(a + c#)\n") }},
	{"closures", 500, func(n int) string { return repeat(n, "f# := func() { use(a + #) }\nif pick() { f#() }\n") }},
	{"shadows", 500, func(n int) string { return repeat(n, "var s# int\nif pick() { s# := a; use(s#) }\nuse(s#)\n") }},
	{"settled-conditions", 500, func(n int) string { return repeat(n, "b = 1\nif b == 2 { use(#) }\n") }},
	{"repeated-conditions", 500, func(n int) string { return repeat(n, "if a > # { use(1) }\nif a > # { use(2) }\n") }},
	{"nil-on-a-path", 500, func(n int) string { return repeat(n, "var p# *int\nif a > # { p# = new(int) }\nuse(*p#)\n") }},
	{"repeats", 500, func(n int) string { return repeat(n, "r# := a*b + #\nuse(r#)\nuse(a*b + #)\n") }},
	{"decoder", 300, func(n int) string {
		return "}\nfunc g(s []int) {\n" + repeat(n, "if len(s) < 2 { return }\nuse(s[0] + s[1] + #)\ns = s[2:]\n")
	}},
	{"fresh-objects", 300, func(n int) string {
		return "type node struct{ n int; next *node }\n" + repeat(n, "o# := &node{}\nif pick() { o#.n = # }\nuse(o#.n)\n")
	}},
	{"labels", 200, func(n int) string { return repeat(n, "l#:\nif pick() { goto l# }\n") }},
	{"functions", 500, func(n int) string {
		return repeat(n, "}\nfunc f#(a, b int) {\nfor i := range a { if i > b { use(i * #) } }\n")
	}},
}

func repeat(n int, text string) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.ReplaceAll(text, "#", fmt.Sprint(i)))
	}
	return all.String()
}

// BenchmarkScaling reports how much more a function ten times the size costs,
// from its SSA to its findings.
func BenchmarkScaling(b *testing.B) {
	for _, shape := range shapes {
		b.Run(shape.name, func(b *testing.B) {
			small, large := typeCheck(b, shape.body(shape.n)), typeCheck(b, shape.body(10*shape.n))
			var smallCost, largeCost cost
			for b.Loop() {
				for range 10 {
					smallCost.add(b, small)
				}
				largeCost.add(b, large)
			}
			b.ReportMetric(10*largeCost.time.Seconds()/smallCost.time.Seconds(), "x-time")
			b.ReportMetric(float64(largeCost.time.Milliseconds())/float64(b.N), "cpu-ms")
			b.ReportMetric(10*float64(largeCost.bytes)/float64(smallCost.bytes), "x-memory")
		})
	}
}

type cost struct {
	time  time.Duration
	bytes uint64
}

func (c *cost) add(b *testing.B, pkg *packages.Package) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := cpuTime(b)
	analyze(b, []*packages.Package{pkg})
	c.time += cpuTime(b) - start
	runtime.ReadMemStats(&after)
	c.bytes += after.TotalAlloc - before.TotalAlloc
}

func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func typeCheck(b *testing.B, body string) *packages.Package {
	source := "var pick func() bool\nvar use func(int)\nvar keep func(*int)\nfunc f(a, b int) {\n" + body + "}\n"
	pkg := &packages.Package{ID: "p", Name: "p", PkgPath: "p", Imports: map[string]*packages.Package{}, Fset: token.NewFileSet(), TypesSizes: types.SizesFor("gc", runtime.GOARCH)}
	var config types.Config
	if strings.Contains(body, "sync.") {
		source, config.Importer = "import \"sync\"\n"+source, importer.ForCompiler(pkg.Fset, "source", nil)
	}
	file, err := parser.ParseFile(pkg.Fset, "p.go", "package p\n"+source, parser.SkipObjectResolution)
	if err != nil {
		b.Fatal(err)
	}
	pkg.Syntax, pkg.CompiledGoFiles = []*ast.File{file}, []string{"p.go"}
	pkg.TypesInfo = &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		Implicits: map[ast.Node]types.Object{}, Selections: map[*ast.SelectorExpr]*types.Selection{}, Scopes: map[ast.Node]*types.Scope{},
		Instances: map[*ast.Ident]types.Instance{}, FileVersions: map[*ast.File]string{},
	}
	if pkg.Types, err = config.Check("p", pkg.Fset, pkg.Syntax, pkg.TypesInfo); err != nil {
		b.Fatal(err)
	}
	return pkg
}
