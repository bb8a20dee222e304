// Package checktest runs a check on the fixtures in testdata/checks.
package checktest

import (
	"path/filepath"
	"runtime"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"
)

// Run holds a's findings in the fixture packages to their want comments,
// and makes sure that each finding has a category and proper ranges.
func Run(t *testing.T, a *analysis.Analyzer, packages ...string) []*analysistest.Result {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	results := analysistest.Run(t, filepath.Join(filepath.Dir(here), "../../../testdata/checks"), a, packages...)
	for _, result := range results {
		for _, d := range result.Action.Diagnostics {
			where := result.Action.Package.Fset.Position(d.Pos)
			if d.Category != a.Name || d.End <= d.Pos {
				t.Errorf("%s: category %q, range %d to %d", where, d.Category, d.Pos, d.End)
			}
			for _, related := range d.Related {
				if !related.Pos.IsValid() || related.End <= related.Pos {
					t.Errorf("%s: the note %q has no range", where, related.Message)
				}
			}
		}
	}
	return results
}

// Strict turns a's strict level on.
func Strict(t *testing.T, a *analysis.Analyzer) *analysis.Analyzer {
	t.Helper()
	if err := a.Flags.Set("strict", "true"); err != nil {
		t.Fatal(err)
	}
	return a
}
