package driver_test

import (
	"errors"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// addChecks runs more checks after the harness's own.
func (h *harness) addChecks(checks ...*analysis.Analyzer) {
	h.restart(func(cfg *driver.Config) { cfg.Analyzers = append(cfg.Analyzers, checks...) })
}

func (h *harness) newCheck(name string, run func() error, requires ...*analysis.Analyzer) *analysis.Analyzer {
	return &analysis.Analyzer{Name: name, Doc: name, Requires: requires, Run: func(pass *analysis.Pass) (any, error) {
		h.note(pass)
		return nil, run()
	}}
}

// One after the other, the two would wait for ever.
func TestChecksOfOnePackageRunSideBySide(t *testing.T) {
	h := newHarness(t, "chain")
	meet := make(chan error)
	h.addChecks(
		h.newCheck("sender", func() error { meet <- nil; return nil }),
		h.newCheck("receiver", func() error { return <-meet }),
	)
	h.want("./top", inTop)
	h.wantRan("check:top facts:low facts:mid facts:top receiver:top sender:top")
}

func TestFailureStopsOnlyTheAnalyzersThatRequireIt(t *testing.T) {
	h := newHarness(t, "chain")
	succeed := func() error { return nil }
	broken := h.newCheck("broken", func() error { return errors.New("oops") })
	direct := h.newCheck("direct", succeed, broken)
	h.addChecks(h.newCheck("indirect", succeed, direct), h.newCheck("unrelated", succeed))
	h.want("./top", inTop+", broken failed on m/top: oops")
	h.wantRan("broken:top check:top facts:low facts:mid facts:top unrelated:top")
}
