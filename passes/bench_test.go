package passes_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"runtime"
	"strings"
	"testing"
	"time"

	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes"
	"github.com/flowvet/flowvet/passes/buildflow"
)

// BenchmarkPhases reports what solving and checking, and building the flow
// graphs, cost as a share of building the SSA.
func BenchmarkPhases(b *testing.B) {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax},
		"archive/...", "compress/...", "database/...", "debug/...", "encoding/...", "go/...", "image/...", "net/http/...", "regexp/...", "text/...")
	if err != nil || packages.PrintErrors(pkgs) > 0 {
		b.Fatal("the packages do not load: ", err)
	}
	var ssa, built, checked time.Duration
	for b.Loop() {
		for _, pkg := range pkgs {
			start := time.Now()
			if _, err := flow.NewPackage(flow.Source{Fset: pkg.Fset, Types: pkg.Types, Files: pkg.Syntax, Info: pkg.TypesInfo, Skip: isGenerated}); err != nil {
				b.Fatal(err)
			}
			ssa += time.Since(start)
		}
		for _, action := range analyze(b, pkgs) {
			if action.IsRoot {
				checked += action.Duration
			} else if action.Analyzer == buildflow.Analyzer {
				built += action.Duration
			}
		}
	}
	b.ReportMetric(checked.Seconds()/ssa.Seconds(), "checks/ssa")
	b.ReportMetric((built-ssa).Seconds()/ssa.Seconds(), "flow/ssa")
}

func isGenerated(file *ast.File, _ *ast.FuncDecl) bool { return ast.IsGenerated(file) }

func analyze(b *testing.B, pkgs []*packages.Package) (actions []*checker.Action) {
	graph, err := checker.Analyze(passes.Analyzers(), pkgs, &checker.Options{Sequential: true})
	if err != nil {
		b.Fatal(err)
	}
	for action := range graph.All() {
		for _, d := range action.Diagnostics {
			if d.Category == buildflow.Failure {
				b.Fatal(d.Message)
			}
		}
		actions = append(actions, action)
	}
	return actions
}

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
	start := time.Now()
	analyze(b, []*packages.Package{pkg})
	c.time += time.Since(start)
	runtime.ReadMemStats(&after)
	c.bytes += after.TotalAlloc - before.TotalAlloc
}

func typeCheck(b *testing.B, body string) *packages.Package {
	source := "package p\nvar pick func() bool\nvar use func(int)\nvar keep func(*int)\nfunc f(a, b int) {\n" + body + "}\n"
	pkg := &packages.Package{ID: "p", Name: "p", PkgPath: "p", Imports: map[string]*packages.Package{}, Fset: token.NewFileSet(), TypesSizes: types.SizesFor("gc", runtime.GOARCH)}
	file, err := parser.ParseFile(pkg.Fset, "p.go", source, parser.SkipObjectResolution)
	if err != nil {
		b.Fatal(err)
	}
	pkg.Syntax, pkg.CompiledGoFiles = []*ast.File{file}, []string{"p.go"}
	pkg.TypesInfo = &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		Implicits: map[ast.Node]types.Object{}, Selections: map[*ast.SelectorExpr]*types.Selection{}, Scopes: map[ast.Node]*types.Scope{},
		Instances: map[*ast.Ident]types.Instance{}, FileVersions: map[*ast.File]string{},
	}
	if pkg.Types, err = new(types.Config).Check("p", pkg.Fset, pkg.Syntax, pkg.TypesInfo); err != nil {
		b.Fatal(err)
	}
	return pkg
}
