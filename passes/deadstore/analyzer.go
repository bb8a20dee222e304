package deadstore

import (
	_ "embed"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

//go:embed doc.go
var doc string

var definition = check.Define(check.Check{
	Name: "deadstore", Source: doc, Run: run, Facts: claim.Live,
	Rules:   []check.Table{styleRules, repeatRules, droppedRules},
	Linters: []string{"ineffassign", "wastedassign"},
	Codes:   []string{"SA4005", "SA4006", "SA4009", "SA4010"},
})

// Analyzer is the deadstore check. Its flags "suspect" and "strict" raise its level.
var Analyzer = New()

// New returns an Analyzer with flags of its own.
func New() *analysis.Analyzer { return definition.Analyzer() }
