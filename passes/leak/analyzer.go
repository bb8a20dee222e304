package leak

import (
	_ "embed"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

//go:embed doc.go
var doc string

var definition = check.Define(check.Check{
	Name: "leak", Source: doc, Run: run, Facts: claim.Held, Held: holdings,
	Rules:   []check.Table{callRules, leakRules},
	Linters: []string{"bodyclose", "sqlclosecheck", "govet", "lostcancel"},
})

// Analyzer is the leak check. Its flags "suspect" and "strict" raise its level.
var Analyzer = New()

// New returns an Analyzer with flags of its own.
func New() *analysis.Analyzer { return definition.Analyzer() }
