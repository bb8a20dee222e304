package inprocess

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"os"
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
)

// A Suite is a list of analyzers, with their facts about a world's packages.
// It is safe for concurrent use.
type Suite struct {
	world     *World
	analyzers []*analysis.Analyzer
	facts     facts
}

// A factKey names a fact about a types.Object or a *types.Package.
type factKey struct {
	about any
	kind  reflect.Type
}

type facts map[factKey]analysis.Fact

// Suite runs the analyzers that export facts on every package of the world.
func (w *World) Suite(analyzers []*analysis.Analyzer) (*Suite, error) {
	if err := analysis.Validate(analyzers); err != nil {
		return nil, err
	}
	s := &Suite{world: w, analyzers: analyzers, facts: facts{}}
	for _, pkg := range w.ordered {
		r := s.newRun(pkg.Syntax, pkg.Types, pkg.TypesInfo, os.ReadFile)
		r.template.OtherFiles, r.template.IgnoredFiles = pkg.OtherFiles, pkg.IgnoredFiles
		if m := pkg.Module; m != nil {
			r.template.Module = &analysis.Module{Path: m.Path, Version: m.Version, GoVersion: m.GoVersion}
		}
		if err := r.exportFacts(analyzers); err != nil {
			return nil, err
		}
		maps.Copy(s.facts, r.exported)
	}
	return s, nil
}

// Findings are what the analyzers have to say of a file.
type Findings struct {
	Diagnostics []analysis.Diagnostic
	Claims      []*claim.Claim
}

// Analyze returns the suite's findings for f.
func (s *Suite) Analyze(f *File) (Findings, error) {
	r := s.newRun([]*ast.File{f.Syntax}, f.Types, f.Info, func(string) ([]byte, error) { return f.Source, nil })
	r.template.Module = &analysis.Module{Path: f.Types.Path(), GoVersion: GoVersion[len("go"):]}
	var claims []*claim.Claim
	for _, a := range s.analyzers {
		if err := r.run(a); err != nil {
			return Findings{}, err
		}
		made, _ := r.results[a].([]*claim.Claim)
		claims = append(claims, made...)
	}
	return Findings{r.diagnostics, claims}, nil
}

// A run is the analysis of one package.
type run struct {
	template           analysis.Pass
	imported, exported facts
	results            map[*analysis.Analyzer]any
	diagnostics        []analysis.Diagnostic
}

func (s *Suite) newRun(files []*ast.File, pkg *types.Package, info *types.Info, read func(string) ([]byte, error)) *run {
	r := &run{imported: s.facts, exported: facts{}, results: map[*analysis.Analyzer]any{}}
	r.template = analysis.Pass{
		Fset: s.world.fset, Files: files, Pkg: pkg, TypesInfo: info, TypesSizes: s.world.sizes, ReadFile: read,
		Report:            func(d analysis.Diagnostic) { r.diagnostics = append(r.diagnostics, d) },
		ImportObjectFact:  func(obj types.Object, fact analysis.Fact) bool { return r.importFact(obj, fact) },
		ImportPackageFact: func(pkg *types.Package, fact analysis.Fact) bool { return r.importFact(pkg, fact) },
		ExportObjectFact:  func(obj types.Object, fact analysis.Fact) { r.exported[factKey{obj, reflect.TypeOf(fact)}] = fact },
		ExportPackageFact: func(fact analysis.Fact) { r.exported[factKey{pkg, reflect.TypeOf(fact)}] = fact },
	}
	return r
}

func (r *run) importFact(about any, into analysis.Fact) bool {
	key := factKey{about, reflect.TypeOf(into)}
	fact, ok := r.exported[key]
	if !ok {
		fact, ok = r.imported[key]
	}
	if ok {
		reflect.ValueOf(into).Elem().Set(reflect.ValueOf(fact).Elem())
	}
	return ok
}

// exportFacts runs those of the analyzers and their requirements that have facts.
func (r *run) exportFacts(analyzers []*analysis.Analyzer) error {
	for _, a := range analyzers {
		err := r.exportFacts(a.Requires)
		if err == nil && len(a.FactTypes) > 0 {
			err = r.run(a)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *run) run(a *analysis.Analyzer) error {
	if _, done := r.results[a]; done {
		return nil
	}
	pass := r.template
	pass.Analyzer, pass.ResultOf = a, map[*analysis.Analyzer]any{}
	for _, required := range a.Requires {
		if err := r.run(required); err != nil {
			return err
		}
		pass.ResultOf[required] = r.results[required]
	}
	result, err := a.Run(&pass)
	if err != nil {
		return fmt.Errorf("%s on %s: %w", a.Name, pass.Pkg.Path(), err)
	}
	r.results[a] = result
	return nil
}
