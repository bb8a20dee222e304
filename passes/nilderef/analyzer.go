package nilderef

import (
	_ "embed"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

//go:embed doc.go
var doc string

var definition = check.Define(check.Check{
	Name: "nilderef", Source: doc, Run: run, Facts: claim.Nil,
	Rules:   []check.Table{originRules, pathRules, useRules},
	Linters: []string{"govet", "nilness", "nilaway"},
	Codes:   []string{"SA5001", "SA5011"},
})

// Analyzer is the nilderef check. Its flags "suspect" and "strict" raise its level.
var Analyzer = New()

// New returns an Analyzer with flags of its own.
func New() *analysis.Analyzer { return definition.Analyzer() }
