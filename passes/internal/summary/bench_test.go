package summary

import (
	"go/ast"
	"go/types"
	"testing"
	"time"

	"golang.org/x/tools/go/packages"
)

// BenchmarkAgainstTypeChecking summarizes net/http and its dependencies, and
// reports the time as a share of that of type-checking them.
func BenchmarkAgainstTypeChecking(b *testing.B) {
	roots, err := load("net/http")
	if err != nil {
		b.Fatal(err)
	}
	var summarizing, checking time.Duration
	for b.Loop() {
		for pkg := range packages.Postorder(roots) {
			start := time.Now()
			analyze(barePass(pkg))
			summarizing += time.Since(start)

			start = time.Now()
			typeCheck(b, pkg)
			checking += time.Since(start)
		}
	}
	b.ReportMetric(summarizing.Seconds()/checking.Seconds(), "of-typecheck")
}

type importsOf packages.Package

func (pkg *importsOf) Import(path string) (*types.Package, error) {
	return pkg.Imports[path].Types, nil
}

func typeCheck(b *testing.B, pkg *packages.Package) {
	config := types.Config{Importer: (*importsOf)(pkg), Sizes: pkg.TypesSizes}
	info := &types.Info{
		Types:      make(map[ast.Expr]types.TypeAndValue),
		Defs:       make(map[*ast.Ident]types.Object),
		Uses:       make(map[*ast.Ident]types.Object),
		Selections: make(map[*ast.SelectorExpr]*types.Selection),
	}
	if _, err := config.Check(pkg.PkgPath, pkg.Fset, pkg.Syntax, info); err != nil {
		b.Fatal(err)
	}
}
