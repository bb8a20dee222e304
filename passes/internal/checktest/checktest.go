// Package checktest runs a check on the fixtures in testdata/checks.
package checktest

import (
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"
	"golang.org/x/tools/go/analysis/checker"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// Run holds a's findings in the fixture packages to their want comments,
// and makes sure that each claim is complete.
func Run(t *testing.T, a *analysis.Analyzer, packages ...string) []*analysistest.Result {
	t.Helper()
	results := analysistest.Run(t, fixtures(), a, packages...)
	for _, result := range results {
		validate(t, result.Action)
	}
	return results
}

// GoTest runs the fixtures' own tests, and returns their output.
func GoTest(args ...string) (string, error) {
	output, err := exec.Command("go", append([]string{"test", "-C", fixtures(), "-count=1", "-vet=off"}, args...)...).CombinedOutput()
	return string(output), err
}

func fixtures() string {
	_, here, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(here), "../../../testdata/checks")
}

func validate(t *testing.T, action *checker.Action) {
	t.Helper()
	for _, c := range action.Result.([]*claim.Claim) {
		if err := c.Validate(); err != nil {
			t.Errorf("%s: %s: %v", action.Package.Fset.Position(c.Range().Pos()), c.Message(), err)
		}
	}
}

// Strict turns a's strict level on.
func Strict(t *testing.T, a *analysis.Analyzer) *analysis.Analyzer {
	t.Helper()
	check.SetLevel(a, check.Strict)
	return a
}

// Suspect turns a's suspect level on.
func Suspect(a *analysis.Analyzer) *analysis.Analyzer {
	check.SetLevel(a, check.Suspect)
	return a
}
