package passes_test

import (
	"go/ast"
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
