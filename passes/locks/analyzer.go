package locks

import (
	_ "embed"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

//go:embed doc.go
var doc string

var definition = check.Define(check.Check{
	Name: "locks", Source: doc, Run: run, Finish: finish, Facts: claim.Held, Held: holdings,
	Rules: []check.Table{rules, forgottenRules, loneUnlockRules, orderRules},
	Codes: []string{"SA2003"},
})

// Analyzer is the locks check. Its flags "suspect" and "strict" raise its level.
var Analyzer = New()

// New returns an Analyzer with flags of its own.
func New() *analysis.Analyzer { return definition.Analyzer() }
