package passes_test

import (
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/passes"
)

// The packages in testdata/checks/quiet are correct code that looks like
// findings. No check may report any of it, at either level.
func TestQuietCode(t *testing.T) {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: "../testdata/checks"}, "./quiet/...")
	if err != nil || len(pkgs) == 0 || packages.PrintErrors(pkgs) > 0 {
		t.Fatal("the fixtures do not load: ", err)
	}
	graph, err := checker.Analyze(atBothLevels(t), pkgs, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, action := range graph.Roots {
		if action.Err != nil {
			t.Errorf("%s: %v", action, action.Err)
		}
		for _, d := range action.Diagnostics {
			t.Errorf("%s: %s: %s", action.Package.Fset.Position(d.Pos), d.Category, d.Message)
		}
	}
}

func atBothLevels(t *testing.T) []*analysis.Analyzer {
	strict := passes.Analyzers()
	for _, a := range strict {
		if a.Flags.Lookup("strict") != nil {
			if err := a.Flags.Set("strict", "true"); err != nil {
				t.Fatal(err)
			}
		}
	}
	return append(passes.Analyzers(), strict...)
}
