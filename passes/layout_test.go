package passes_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

const module = "github.com/flowvet/flowvet/"

// layers lists the folders from the bottom up. A package is in the first that holds it.
var layers = []string{
	"internal/typesx", "internal/must", "framework/lattice", "framework/solver", "framework/flow", "internal/search", "framework/",
	"internal/claim", "internal/models", "passes", "cmd/", "internal/tools/", "docs/",
}

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(layer string) bool { return strings.HasPrefix(path, module+layer) })
}

func TestImportsPointOneWay(t *testing.T) {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedImports}, module+"...")
	if err != nil || len(pkgs) == 0 {
		t.Fatal("the packages do not load: ", err)
	}
	for _, pkg := range pkgs {
		if layerOf(pkg.PkgPath) < 0 {
			t.Errorf("%s is in no layer", pkg.PkgPath)
		}
		for imported := range pkg.Imports {
			if layerOf(imported) > layerOf(pkg.PkgPath) {
				t.Errorf("%s imports %s, which is above it", pkg.PkgPath, imported)
			}
			if strings.HasPrefix(pkg.PkgPath, module+"framework/") && strings.HasPrefix(imported, "golang.org/x/tools/go/analysis") {
				t.Errorf("%s imports go/analysis", pkg.PkgPath)
			}
		}
	}
}
