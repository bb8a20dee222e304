// Package checktest runs a check on the fixtures in testdata/checks.
package checktest

import (
	"path/filepath"
	"runtime"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// Run holds a's findings in the fixture packages to their want comments,
// and makes sure that each claim is complete.
func Run(t *testing.T, a *analysis.Analyzer, packages ...string) []*analysistest.Result {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	results := analysistest.Run(t, filepath.Join(filepath.Dir(here), "../../../testdata/checks"), a, packages...)
	for _, result := range results {
		for _, c := range result.Action.Result.([]*claim.Claim) {
			if err := c.Validate(); err != nil {
				t.Errorf("%s: %s: %v", result.Action.Package.Fset.Position(c.Range().Pos()), c.Message(), err)
			}
		}
	}
	return results
}

// Strict turns a's strict level on.
func Strict(t *testing.T, a *analysis.Analyzer) *analysis.Analyzer {
	t.Helper()
	check.SetStrict(a)
	return a
}
