package patch

import (
	"go/ast"
	"go/types"
	"path/filepath"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
)

var unparen = &analysis.Analyzer{Name: "unparen", Doc: "remove parentheses", Run: func(pass *analysis.Pass) (any, error) {
	for _, file := range pass.Files {
		for node := range ast.Preorder(file) {
			if paren, ok := node.(*ast.ParenExpr); ok {
				inner := types.ExprString(paren.X)
				pass.Report(analysis.Diagnostic{Pos: paren.Pos(), Message: "parentheses", SuggestedFixes: []analysis.SuggestedFix{{
					Message: inner, TextEdits: []analysis.TextEdit{{Pos: paren.Pos(), End: paren.End(), NewText: []byte(inner)}},
				}}})
			}
		}
	}
	return nil, nil
}}

func TestPlanGoesOnInRoundsAndTypeChecks(t *testing.T) {
	dir, patterns := drivertest.Extract(t, "parens"), []string{"./..."}
	d, err := driver.New(driver.Config{Analyzers: []*analysis.Analyzer{unparen}, Dir: dir, Tests: true, LongLived: true})
	if err != nil {
		t.Fatal(err)
	}
	found, err := d.Run(t.Context(), driver.Request{Patterns: patterns})
	if err != nil {
		t.Fatal(err)
	}
	var draft Draft
	draft.Plan(found, func(overlay map[string][]byte) (*driver.Result, error) {
		return d.Run(t.Context(), driver.Request{Patterns: patterns, Overlay: overlay})
	})
	for name, want := range map[string]string{
		"a.go":      "package m\n\nvar Nested = 1 + 2\n\nvar Needed = (*int)(nil)\n",
		"a_test.go": "package m\n\nvar InTest = 3\n",
	} {
		if got := string(draft.Overlay()[filepath.Join(dir, name)]); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
	if draft.Applied != 5 || len(draft.Rejected) != 1 || draft.Rejected[0].Message != "*int" {
		t.Errorf("%d applied and %v rejected, want 5 and the fix of (*int)", draft.Applied, draft.Rejected)
	}
}
