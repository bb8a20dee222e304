package unguarded

import (
	_ "embed"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

//go:embed doc.go
var doc string

var definition = check.Define(check.Check{
	Name: "unguarded", Source: doc, Run: run, Finish: finish, Facts: claim.Held,
	Rules: []check.Table{declaredRules, inferredRules, sharedWriteRules, loopRules},
})

// Analyzer is the unguarded check. Its flags "suspect" and "strict" raise its level.
var Analyzer = New()

// New returns an Analyzer with flags of its own.
func New() *analysis.Analyzer { return definition.Analyzer() }
