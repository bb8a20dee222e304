// Package checks lists the checks of this program: flowvet's own, and those that it was built with.
package checks

import (
	"fmt"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes"
)

// added is set once, before anything runs.
var added []*passes.Custom

// Add adds analyzers as checks. reserved reports whether a name is that of a flag or a command.
func Add(analyzers []*analysis.Analyzer, reserved func(name string) bool) error {
	if err := analysis.Validate(analyzers); err != nil {
		return err
	}
	for _, a := range analyzers {
		if slices.ContainsFunc(All(), func(other *analysis.Analyzer) bool { return other.Name == a.Name }) || reserved(a.Name) {
			return fmt.Errorf("the name %q of an added analyzer is taken by a check, a flag or a command: give it another Name", a.Name)
		}
		added = append(added, passes.Adopt(a))
	}
	return nil
}

// Added returns the analyzers as they were given, with their flags.
func Added() (analyzers []*analysis.Analyzer) {
	for _, c := range added {
		analyzers = append(analyzers, c.Original)
	}
	return analyzers
}

// Names returns the names of the checks.
func Names() []string {
	names := passes.Names()
	for _, c := range added {
		names = append(names, c.Original.Name)
	}
	return names
}

// All returns new instances of the checks, and of the analyzer of ignore comments.
func All() []*analysis.Analyzer { return Select(passes.Selection{Checks: Names()}) }

// Select is like All for exactly the checks of s. It passes over names that this program lacks.
func Select(s passes.Selection) []*analysis.Analyzer {
	stock := func(names []string) []string {
		return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !slices.Contains(passes.Names(), name) })
	}
	own := passes.Selection{
		Checks: stock(s.Checks), Suspect: stock(s.Suspect), Strict: stock(s.Strict),
		Custom: slices.Concat(Names()[len(passes.Names()):], s.Custom),
	}
	analyzers, _ := own.Analyzers() // it knows all those names
	if len(own.Checks) == 0 {       // which it takes to mean all
		analyzers = analyzers[len(analyzers)-1:]
	}
	for _, c := range added {
		if slices.Contains(s.Checks, c.Original.Name) {
			analyzers = slices.Insert(analyzers, len(analyzers)-1, c.Analyzer())
		}
	}
	return analyzers
}
