package driver

import (
	"flag"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"
)

// A suite is a Driver's analyzers, in two stages.
type suite struct {
	facts  stage // those with facts and what they require: run on every package
	checks stage // the rest: run on the packages named

	reporting map[*analysis.Analyzer]bool // those whose diagnostics count
	factTypes []reflect.Type              // a stored fact names its type by an index into this
}

// A stage is a list of analyzers, each after those that it requires.
type stage struct {
	analyzers []*analysis.Analyzer
	waitsFor  map[*analysis.Analyzer][]*analysis.Analyzer // within the stage
	id        Digest                                      // covers the names and flags of these and earlier analyzers
}

func newSuite(analyzers []*analysis.Analyzer) *suite {
	s := &suite{reporting: make(map[*analysis.Analyzer]bool)}
	s.facts.analyzers = withRequirements(FactAnalyzers(analyzers))
	s.checks.analyzers = slices.DeleteFunc(withRequirements(analyzers), func(a *analysis.Analyzer) bool {
		return slices.Contains(s.facts.analyzers, a)
	})
	for _, a := range s.facts.analyzers {
		for _, fact := range a.FactTypes {
			s.factTypes = append(s.factTypes, reflect.TypeOf(fact))
		}
	}
	numberFactTypes(s.factTypes)

	h := newHasher()
	s.facts.identify(h)
	for _, a := range analyzers {
		s.reporting[a] = true
		h.strings(a.Name)
	}
	s.checks.identify(h)
	s.facts.order(s.reporting)
	s.checks.order(s.reporting)
	return s
}

// order makes each analyzer wait for those that it requires. The checks also wait for the
// first of them, so that it is always the one to report the functions that could not be built.
func (s *stage) order(reporting map[*analysis.Analyzer]bool) {
	s.waitsFor = make(map[*analysis.Analyzer][]*analysis.Analyzer)
	first := slices.IndexFunc(s.analyzers, func(a *analysis.Analyzer) bool { return reporting[a] })
	for i, a := range s.analyzers {
		for j, earlier := range s.analyzers[:i] {
			if slices.Contains(a.Requires, earlier) || j == first && reporting[a] {
				s.waitsFor[a] = append(s.waitsFor[a], earlier)
			}
		}
	}
}

func (s *stage) identify(h *hasher) {
	h.strings("stage")
	for _, a := range s.analyzers {
		h.strings(a.Name, a.Doc) // that of ignore comments lists the names which it accepts
		a.Flags.VisitAll(func(f *flag.Flag) { h.strings(f.Name, f.Value.String()) })
	}
	s.id = h.sum()
}

// FactAnalyzers returns those that have facts among the analyzers and all that they require.
func FactAnalyzers(analyzers []*analysis.Analyzer) []*analysis.Analyzer {
	return slices.DeleteFunc(withRequirements(analyzers), func(a *analysis.Analyzer) bool { return len(a.FactTypes) == 0 })
}

// withRequirements returns the analyzers and all that they require, in an order to run them in.
func withRequirements(analyzers []*analysis.Analyzer) []*analysis.Analyzer {
	var order []*analysis.Analyzer
	var visit func([]*analysis.Analyzer)
	visit = func(analyzers []*analysis.Analyzer) {
		for _, a := range analyzers {
			if !slices.Contains(order, a) {
				visit(a.Requires)
				order = append(order, a)
			}
		}
	}
	visit(analyzers)
	return order
}
