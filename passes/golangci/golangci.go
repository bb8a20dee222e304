// Package golangci makes flowvet a module plugin of golangci-lint. Importing it
// registers a linter named "flowvet", which has these settings:
//
//	checks: [deadstore, uninit]   # the checks to run; all, if there are none
//	suspect: [nilderef]           # those that run at the suspect level, or true for all
//	strict: [deadstore]           # likewise, for the strict level
//	models:                       # as [[model]] in flowvet.toml
//	  - {func: example.com/shop/pool.Pool.Acquire, opens: [Release]}
//
// The whole set-up is in docs/integrations.md.
package golangci

import (
	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
)

const linterName = "flowvet"

func init() { register.Plugin(linterName, newPlugin) }

type plugin struct{ analyzers []*analysis.Analyzer }

func newPlugin(raw any) (register.LinterPlugin, error) {
	analyzers, err := selectChecks(raw)
	if err != nil {
		return nil, err
	}
	for _, a := range analyzers {
		dropRelated(a)
		leaveNolintToHost(a)
	}
	return plugin{analyzers}, nil
}

func (p plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) { return p.analyzers, nil }

func (plugin) GetLoadMode() string { return register.LoadModeTypesInfo }

// dropRelated strips a's related positions. golangci-lint would make an issue
// of each, and still report it after --fix has mended the finding.
// At the suspect level, the message says what the first of them did.
func dropRelated(a *analysis.Analyzer) {
	suspect := a.Flags.Lookup("suspect")
	isSuspectLevel := suspect != nil && suspect.Value.String() == "true"
	adaptPass(a, func(pass *analysis.Pass) {
		report := pass.Report
		pass.Report = func(d analysis.Diagnostic) {
			if isSuspectLevel && len(d.Related) > 0 && d.Related[0].Message == claim.SuspectNote {
				d.Message = "suspect: " + d.Message
			}
			d.Related = nil
			report(d)
		}
	})
}

// adaptPass has a run on a copy of its pass, once adapt has changed the copy.
func adaptPass(a *analysis.Analyzer, adapt func(*analysis.Pass)) {
	run := a.Run
	a.Run = func(pass *analysis.Pass) (any, error) {
		adapted := *pass
		adapt(&adapted)
		return run(&adapted)
	}
}
