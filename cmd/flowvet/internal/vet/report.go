package vet

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
)

// forReporting returns analyzers whose messages name their check.
//
// go vet caches a package's output under one key, whether it asked for findings
// or only for facts. A package that was first seen as an import would look clean
// when it is vetted later. So the user's packages report in either case.
func (u *unit) forReporting(analyzers []*analysis.Analyzer) []*analysis.Analyzer {
	path, version := u.module()
	if u.VetxOnly && path != "" && version == "" && !u.hasOwnTests() {
		u.VetxOnly, u.reportsUnasked = false, true
	}
	var wrapped []*analysis.Analyzer
	for _, a := range analyzers {
		named := redirectReports(a, func(pass *analysis.Pass, d analysis.Diagnostic) {
			// A copy that was rebuilt for another package's test would report everything twice.
			if !u.reportsUnasked || !pass.ResultOf[testBuild].(bool) {
				d.Message = output.Printable(d.Message) + " (" + a.Name + ")"
				pass.Report(d)
			}
		})
		named.Requires = append(slices.Clone(a.Requires), testBuild)
		wrapped = append(wrapped, named)
	}
	return wrapped
}

// redirectReports returns a copy of a that hands its diagnostics to report. A failure
// becomes one too, since go vet's cache forgets errors.
func redirectReports(a *analysis.Analyzer, report func(*analysis.Pass, analysis.Diagnostic)) *analysis.Analyzer {
	redirected := *a
	redirected.ResultType = nil
	redirected.Run = func(pass *analysis.Pass) (any, error) {
		inner := *pass
		inner.Analyzer = a
		inner.Report = func(d analysis.Diagnostic) { report(pass, d) }
		if _, err := driver.RunAnalyzer(&inner); err != nil {
			inner.Report(analysis.Diagnostic{
				Pos:      pass.Files[0].Package,
				Category: driver.FailureCategory,
				Message:  fmt.Sprintf("package %s was not analyzed: %v", pass.Pkg.Name(), err),
			})
		}
		return nil, nil
	}
	return &redirected
}

// hasOwnTests reports whether the package has test files in this build that are
// not external. go vet then asks for the findings of another unit, which has them.
func (u *unit) hasOwnTests() bool {
	entries, _ := os.ReadDir(u.Dir) // with none, the worst outcome is a repeated finding
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		name := entry.Name()
		path := filepath.Join(u.Dir, name)
		if !strings.HasSuffix(name, "_test.go") || name[0] == '_' || name[0] == '.' || slices.Contains(u.IgnoredFiles, path) {
			return false
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.PackageClauseOnly)
		return err == nil && !strings.HasSuffix(file.Name.Name, "_test")
	})
}

// testBuild finds out whether a package or one below it includes test files,
// which the go command does not tell.
var testBuild = &analysis.Analyzer{
	Name:       "flowvettestbuild",
	Doc:        "find the packages that were built for a test",
	FactTypes:  []analysis.Fact{new(builtForTest)},
	ResultType: reflect.TypeFor[bool](),
	Run: func(pass *analysis.Pass) (any, error) {
		isTest := func(f *ast.File) bool { return strings.HasSuffix(pass.Fset.File(f.FileStart).Name(), "_test.go") }
		hasFact := func(pkg *types.Package) bool { return pass.ImportPackageFact(pkg, new(builtForTest)) }
		found := slices.ContainsFunc(pass.Files, isTest) || slices.ContainsFunc(pass.Pkg.Imports(), hasFact)
		if found {
			pass.ExportPackageFact(new(builtForTest))
		}
		return found, nil
	},
}

type builtForTest struct{}

func (*builtForTest) AFact() {}
