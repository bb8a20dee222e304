package passes_test

import (
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes"
)

func TestEveryCheckHasHelp(t *testing.T) {
	for _, a := range passes.Analyzers() {
		summary, rest, _ := strings.Cut(a.Doc, "\n\n")
		if !strings.HasPrefix(summary, "report ") || strings.Contains(summary, "\n") || !strings.Contains(rest, "\n\t") {
			t.Errorf("the help of %s needs a line that starts with \"report\", and then an example", a.Name)
		}
	}
}

// The tests of explain and the oracle make sure that they can handle any valid claim.
func TestEveryCheckHasEvidenceAndAnExperiment(t *testing.T) {
	var patterns []string
	for _, name := range passes.Names() {
		patterns = append(patterns, "./"+name+"/...")
	}
	fixtures, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax | packages.NeedModule, Dir: "../testdata/checks"}, patterns...)
	if err != nil || packages.PrintErrors(fixtures) > 0 {
		t.Fatal("each check needs fixtures in testdata/checks: ", err)
	}
	analyzers, err := passes.Select(nil, passes.Names())
	if err != nil {
		t.Fatal(err)
	}
	graph, err := checker.Analyze(analyzers, fixtures, nil)
	if err != nil {
		t.Fatal(err)
	}
	made := make(map[*analysis.Analyzer]int)
	for _, action := range graph.Roots {
		claims, _ := action.Result.([]*claim.Claim)
		made[action.Analyzer] += len(claims)
		for _, c := range claims {
			if err := c.Validate(); err != nil {
				t.Errorf("%s: %s: %v", action.Package.Fset.Position(c.Range().Pos()), c.Message(), err)
			}
		}
	}
	for _, a := range analyzers[:len(passes.Names())] {
		if made[a] == 0 {
			t.Errorf("%s makes no claim on the fixtures", a.Name)
		}
	}
}
