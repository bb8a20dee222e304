package bounds

import (
	_ "embed"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

//go:embed doc.go
var doc string

var definition = check.Define(check.Check{
	Name: "bounds", Source: doc, Run: run, Facts: claim.Intervals, Rules: []check.Table{rules, partRules},
	Linters: []string{"gosec"},
})

// Analyzer is the bounds check. Its flags "suspect" and "strict" raise its level.
var Analyzer = New()

// New returns an Analyzer with flags of its own.
func New() *analysis.Analyzer { return definition.Analyzer() }
