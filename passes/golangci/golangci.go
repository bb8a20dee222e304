// Package golangci makes flowvet a module plugin of golangci-lint. Importing it
// registers a linter named "flowvet", which has these settings:
//
//	checks: [deadstore, uninit]   # the checks to run; all, if there are none
//	strict: [deadstore]           # those that run at the strict level, or true for all
//	models:                       # as [[model]] in flowvet.toml
//	  - {func: example.com/shop/pool.Pool.Acquire, opens: [Release]}
//
// The whole set-up is in docs/integrations.md.
package golangci

import (
	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"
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
func dropRelated(a *analysis.Analyzer) {
	adaptPass(a, func(pass *analysis.Pass) {
		report := pass.Report
		pass.Report = func(d analysis.Diagnostic) {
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
