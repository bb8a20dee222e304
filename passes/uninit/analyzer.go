package uninit

import (
	_ "embed"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

//go:embed doc.go
var doc string

var definition = check.Define(check.Check{
	Name: "uninit", Source: doc, Run: run, Facts: claim.Initialized,
	Rules: []check.Table{harmRules, branchRules, gapRules, earlyRules},
	Codes: []string{"SA5000"},
})

// Analyzer is the uninit check. Its flags "suspect" and "strict" raise its level.
var Analyzer = New()

// New returns an Analyzer with flags of its own.
func New() *analysis.Analyzer { return definition.Analyzer() }
