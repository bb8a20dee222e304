package buildflow_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/flowvet/flowvet/passes/buildflow"
)

func run(t *testing.T, source string, check func(*analysis.Pass, *buildflow.Func)) []analysis.Diagnostic {
	t.Helper()
	dir, cleanup, err := analysistest.WriteFiles(map[string]string{"p/p.go": source})
	if err != nil {
		t.Fatal(err)
	}
	defer cleanup()
	return analysistest.Run(t, dir, buildflow.NewAnalyzer("probe", "for the test", check), "p")[0].Action.Diagnostics
}

func visit(pass *analysis.Pass, fn *buildflow.Func) { pass.Reportf(fn.SSA.Pos(), "visited") }

func TestFailureNamesTheFunctionAndTheRestGoOn(t *testing.T) {
	diagnostics := run(t, `package p

func before() {} // want "visited"

func broken() { // want "broken was not analyzed: internal failure in probe: on purpose"
	go func() {}() // want "a function literal in broken was not analyzed"
}

func after() {} // want "visited"
`, func(pass *analysis.Pass, fn *buildflow.Func) {
		if strings.HasPrefix(fn.SSA.Name(), "broken") {
			panic("on purpose")
		}
		visit(pass, fn)
	})
	for _, d := range diagnostics {
		if failed := strings.Contains(d.Message, "not analyzed"); failed != (d.Category == buildflow.Failure) {
			t.Errorf("%q has the category %q", d.Message, d.Category)
		}
	}
}

func TestHugeFunctionIsSkippedWithADiagnostic(t *testing.T) {
	run(t, fmt.Sprintf(`package p

func huge(n int) { // want "huge was not analyzed: it has more than %d basic blocks"
%s}

func small() {} // want "visited"
`, buildflow.MaxBlocks, strings.Repeat("if n > 0 { n-- }\n", buildflow.MaxBlocks/2+1)), visit)
}

func TestTooManyVariablesAreSkippedWithADiagnostic(t *testing.T) {
	body := strings.Repeat("{ var a, b, c, d, e, f, g, h int; n = a + b + c + d + e + f + g + h }\n", 7000)
	run(t, "package p\n\nfunc huge(n int) { // want `huge was not analyzed: it is too large`\n"+body+"}\n", visit)
}

func TestAnalysesAreSolvedOnce(t *testing.T) {
	run(t, "package p\n\nfunc f(n int) int { return n } // want \"visited\"\n", func(pass *analysis.Pass, fn *buildflow.Func) {
		solve := func() [6]any {
			return [6]any{fn.Liveness(), fn.Reaching(), fn.Initialized(), fn.Constants(), fn.Available(), fn.Busy()}
		}
		if first, second := solve(), solve(); first != second {
			t.Error("an analysis was solved twice")
		}
		visit(pass, fn)
	})
}
