package errflow

import (
	_ "embed"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

//go:embed doc.go
var doc string

var definition = check.Define(check.Check{
	Name: "errflow", Source: doc, Run: run, Facts: claim.Constants,
	Rules:   []check.Table{useRules, missedRules, swallowedRules, comparedRules, unaskedRules, replyRules},
	Linters: []string{"nilerr", "nilnesserr"},
})

// Analyzer is the errflow check. Its flags "suspect" and "strict" raise its level.
var Analyzer = New()

// New returns an Analyzer with flags of its own.
func New() *analysis.Analyzer { return definition.Analyzer() }
