// Package passes lists flowvet's analyzers.
package passes

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes/bounds"
	"github.com/flowvet/flowvet/passes/constcond"
	"github.com/flowvet/flowvet/passes/deadstore"
	"github.com/flowvet/flowvet/passes/errflow"
	"github.com/flowvet/flowvet/passes/hoist"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/ignore"
	"github.com/flowvet/flowvet/passes/leak"
	"github.com/flowvet/flowvet/passes/locks"
	"github.com/flowvet/flowvet/passes/loopinvariant"
	"github.com/flowvet/flowvet/passes/nilderef"
	"github.com/flowvet/flowvet/passes/redundant"
	"github.com/flowvet/flowvet/passes/uninit"
)

// checks is the only list of the checks. Help, flags, documentation and tests follow it.
var checks = []*check.Check{
	check.Of(deadstore.Analyzer),
	check.Of(uninit.Analyzer),
	check.Of(redundant.Analyzer),
	check.Of(constcond.Analyzer),
	check.Of(bounds.Analyzer),
	check.Of(loopinvariant.Analyzer),
	check.Of(hoist.Analyzer),
	check.Of(errflow.Analyzer),
	check.Of(nilderef.Analyzer),
	check.Of(locks.Analyzer),
	check.Of(leak.Analyzer),
}

// Names returns the names of the checks.
func Names() (names []string) {
	for _, c := range checks {
		names = append(names, c.Name)
	}
	return names
}

// StrictOnly reports whether the named check reports nothing at the default level.
func StrictOnly(name string) bool {
	return slices.ContainsFunc(checks, func(c *check.Check) bool { return c.Name == name && c.StrictOnly })
}

// Analyzers returns the checks, and then the analyzer that reports malformed
// ignore comments. Each call returns new instances, with flags of their own.
func Analyzers() []*analysis.Analyzer { return analyzers(nil, nil) }

// Select is like [Analyzers] for the named checks, or for all if there are none.
// Those named in strict run at the strict level. An unknown name is an error.
// A check leaves a finding to another only if that is selected too.
func Select(names, strict []string) ([]*analysis.Analyzer, error) {
	known := Names()
	for _, name := range slices.Concat(names, strict) {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("unknown check %q: the checks are %s", name, strings.Join(known, ", "))
		}
	}
	return analyzers(names, strict), nil
}

func analyzers(names, strict []string) (selected []*analysis.Analyzer) {
	var known []ignore.Names
	for _, c := range checks {
		known = append(known, c.IgnoreNames())
		if len(names) == 0 || slices.Contains(names, c.Name) {
			a := c.Analyzer(names...)
			if slices.Contains(strict, c.Name) {
				check.SetStrict(a)
			}
			selected = append(selected, a)
		}
	}
	return append(selected, ignore.NewAnalyzer(known))
}
