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
	"github.com/flowvet/flowvet/passes/goroutines"
	"github.com/flowvet/flowvet/passes/hoist"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/ignore"
	"github.com/flowvet/flowvet/passes/leak"
	"github.com/flowvet/flowvet/passes/locks"
	"github.com/flowvet/flowvet/passes/loopinvariant"
	"github.com/flowvet/flowvet/passes/nilderef"
	"github.com/flowvet/flowvet/passes/redundant"
	"github.com/flowvet/flowvet/passes/unguarded"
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
	check.Of(unguarded.Analyzer),
	check.Of(goroutines.Analyzer),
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
func Analyzers() []*analysis.Analyzer { return Selection{}.analyzers() }

// Select is [Selection.Analyzers] without the suspect level.
func Select(names, strict []string) ([]*analysis.Analyzer, error) {
	return Selection{Checks: names, Strict: strict}.Analyzers()
}

// A Selection names the checks to run, and those that run at a higher level.
type Selection struct {
	Checks  []string // none means all
	Suspect []string
	Strict  []string // which includes the suspect level
	Custom  []string // the checks of other authors, which ignore comments may name too
}

// Analyzers is like the function [Analyzers] for the checks of s. An unknown name is
// an error. A check leaves a finding to another only if that is selected too.
func (s Selection) Analyzers() ([]*analysis.Analyzer, error) {
	known := Names()
	for _, name := range slices.Concat(s.Checks, s.Suspect, s.Strict) {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("unknown check %q: the checks are %s", name, strings.Join(known, ", "))
		}
	}
	return s.analyzers(), nil
}

func (s Selection) analyzers() (selected []*analysis.Analyzer) {
	var known []ignore.Names
	for _, c := range checks {
		known = append(known, c.IgnoreNames())
		if len(s.Checks) == 0 || slices.Contains(s.Checks, c.Name) {
			a := c.Analyzer(s.Checks...)
			if slices.Contains(s.Strict, c.Name) {
				check.SetLevel(a, check.Strict)
			} else if slices.Contains(s.Suspect, c.Name) {
				check.SetLevel(a, check.Suspect)
			}
			selected = append(selected, a)
		}
	}
	for _, name := range s.Custom {
		if !slices.ContainsFunc(known, func(n ignore.Names) bool { return n.Check == name }) {
			known = append(known, ignore.Names{Check: name})
		}
	}
	return append(selected, ignore.NewAnalyzer(known))
}
