package constcond

import (
	_ "embed"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/nilderef"
)

//go:embed doc.go
var doc string

var definition = check.Define(check.Check{
	Name: "constcond", Source: doc, Run: run, Facts: claim.Constants,
	Codes:    []string{"SA4003"},
	Requires: check.Of(nilderef.Analyzer).Requires,
})

// Analyzer is the constcond check. Its flag "strict" turns on the strict level.
var Analyzer = New()

// New returns an Analyzer with flags of its own.
func New() *analysis.Analyzer { return definition.Analyzer() }
