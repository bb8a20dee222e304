package command_test

import (
	"fmt"
	"slices"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/docs/examples/command"
)

// analysistest would take half a minute over the facts of net/http's imports.
func TestAnalyzer(t *testing.T) {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax | packages.NeedModule, Dir: "../../../testdata/framework/command"}, ".")
	if err != nil || packages.PrintErrors(pkgs) > 0 {
		t.Fatal("the fixture does not load: ", err)
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{command.Analyzer}, pkgs, nil)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, d := range graph.Roots[0].Diagnostics {
		got = append(got, fmt.Sprint(pkgs[0].Fset.Position(d.Pos).Line, ": ", d.Message))
	}
	if want := []string{"12: a value from r reaches a command through Run"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
