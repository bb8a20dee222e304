// Package passes lists flowvet's analyzers.
package passes

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes/constcond"
	"github.com/flowvet/flowvet/passes/deadstore"
	"github.com/flowvet/flowvet/passes/hoist"
	"github.com/flowvet/flowvet/passes/ignorecomment"
	"github.com/flowvet/flowvet/passes/loopinvariant"
	"github.com/flowvet/flowvet/passes/redundant"
	"github.com/flowvet/flowvet/passes/uninit"
)

// Analyzers returns the six checks, and then the analyzer that reports malformed
// ignore comments. Each call returns new instances, with flags of their own.
func Analyzers() []*analysis.Analyzer {
	return append(checks(), ignorecomment.New())
}

func checks() []*analysis.Analyzer {
	return []*analysis.Analyzer{
		deadstore.New(), uninit.New(), redundant.New(), constcond.New(), loopinvariant.New(), hoist.New(),
	}
}

// Select is like [Analyzers] for the named checks, or for all if there are none.
// Those named in strict run at the strict level. An unknown name is an error.
func Select(names, strict []string) ([]*analysis.Analyzer, error) {
	all := checks()
	var known []string
	for _, a := range all {
		known = append(known, a.Name)
	}
	for _, name := range slices.Concat(names, strict) {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("unknown check %q: the checks are %s", name, strings.Join(known, ", "))
		}
	}
	var selected []*analysis.Analyzer
	for _, a := range all {
		if slices.Contains(strict, a.Name) {
			if err := a.Flags.Set("strict", "true"); err != nil {
				return nil, err
			}
		}
		if len(names) == 0 || slices.Contains(names, a.Name) {
			selected = append(selected, a)
		}
	}
	return append(selected, ignorecomment.New()), nil
}
