package main

import (
	"fmt"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A rule is named within its check.
type rule struct{ check, name string }

func (r rule) String() string { return r.check + "/" + r.name }

func checks() (all []*analysis.Analyzer) {
	return slices.DeleteFunc(passes.Analyzers(), func(a *analysis.Analyzer) bool { return check.Of(a) == nil })
}

func allRules() (all []rule) {
	for _, a := range checks() {
		for _, described := range check.Of(a).Describe() {
			all = append(all, rule{a.Name, described.Name})
		}
	}
	return all
}

// decisions lists, for each rule, the findings in the module at dir that it alone holds back.
// It also returns how many packages it had to leave out, since they do not compile.
func decisions(dir string) (found map[rule][]string, broken int, err error) {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax | packages.NeedModule, Dir: dir, Tests: true}, "./...")
	if err != nil {
		return nil, 0, err
	}
	listed := len(pkgs)
	if pkgs = slices.DeleteFunc(pkgs, func(p *packages.Package) bool { return p.IllTyped }); len(pkgs) == 0 {
		return nil, 0, fmt.Errorf("%s has no package that compiles", dir)
	}
	analyzers := checks()
	for _, a := range analyzers {
		a.ResultType = reflect.TypeFor[map[string][]*claim.Claim]()
		a.Run = func(pass *analysis.Pass) (any, error) { return check.Of(a).Decided(pass), nil }
	}
	graph, err := checker.Analyze(analyzers, pkgs, nil)
	if err != nil {
		return nil, 0, err
	}
	found = make(map[rule][]string)
	for _, action := range graph.Roots {
		if action.Err != nil {
			return nil, 0, fmt.Errorf("%s: %w", action, action.Err)
		}
		for name, claims := range action.Result.(map[string][]*claim.Claim) {
			r := rule{action.Analyzer.Name, name}
			for _, c := range claims {
				found[r] = append(found[r], fmt.Sprintf("%s: %s", action.Package.Fset.Position(c.Range().Pos()), c.Message()))
			}
		}
	}
	for r, findings := range found { // a package is loaded once more with its tests
		found[r] = slices.Compact(slices.Sorted(slices.Values(findings)))
	}
	return found, listed - len(pkgs), nil
}
