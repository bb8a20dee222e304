//go:build integration

package libraries

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/internal/models"
)

// A declaration is a name as models match it.
type declaration struct {
	kind        models.Kind
	owner, name string
}

// TestEveryNameExists catches misspellings, and names that a library has dropped. An entry
// with several packages may have a name that only some of them declare.
func TestEveryNameExists(t *testing.T) {
	declared := loadDeclarations(t)
	for _, e := range models.Entries() {
		if e.Kind == models.Package {
			continue // a start of import paths, with no name to look up
		}
		used := make(map[string]bool)
		for _, pkg := range e.Packages {
			found := false
			for _, pattern := range e.Names {
				if slices.ContainsFunc(declared[pkg], func(d declaration) bool { return d.kind == e.Kind && models.Matches(pattern, d.owner, d.name) }) {
					found, used[pattern] = true, true
				}
			}
			if !found {
				t.Errorf("%s declares none of %q", pkg, e.Names)
			}
		}
		for _, pattern := range e.Names {
			if !used[pattern] {
				t.Errorf("none of %q declares %s", e.Packages, pattern)
			}
		}
	}
}

// loadDeclarations returns those of each of the entries' packages. It needs only their syntax.
func loadDeclarations(t *testing.T) map[string][]declaration {
	declared := make(map[string][]declaration)
	var patterns []string
	for _, e := range models.Entries() {
		for _, pkg := range e.Packages {
			if _, seen := declared[pkg]; !seen && e.Kind != models.Package {
				declared[pkg], patterns = nil, append(patterns, strings.Replace(pkg, "*", "...", 1))
			}
		}
	}
	pkgs, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedSyntax | packages.NeedCompiledGoFiles}, patterns...)
	if err != nil {
		t.Fatal(err)
	}
	for _, pkg := range pkgs {
		for pattern := range declared {
			if prefix, wild := strings.CutSuffix(pattern, "*"); pattern == pkg.PkgPath || wild && strings.HasPrefix(pkg.PkgPath, prefix) {
				for _, file := range pkg.Syntax {
					declared[pattern] = append(declared[pattern], declarationsIn(file)...)
				}
			}
		}
	}
	return declared
}

func declarationsIn(file *ast.File) (all []declaration) {
	add := func(kind models.Kind, owner string, names ...*ast.Ident) {
		for _, name := range names {
			all = append(all, declaration{kind, owner, name.Name})
		}
	}
	addMembers := func(kind models.Kind, owner *ast.Ident, members *ast.FieldList) {
		for _, member := range members.List {
			add(kind, owner.Name, member.Names...)
		}
	}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			add(models.Func, receiverName(n), n.Name)
		case *ast.ValueSpec:
			add(models.Const, "", n.Names...)
		case *ast.TypeSpec:
			add(models.Type, "", n.Name)
			if t, ok := n.Type.(*ast.InterfaceType); ok {
				addMembers(models.Func, n.Name, t.Methods)
			} else if t, ok := n.Type.(*ast.StructType); ok {
				addMembers(models.Field, n.Name, t.Fields)
			}
		default:
			return true
		}
		return false
	})
	return all
}

func receiverName(decl *ast.FuncDecl) string {
	if decl.Recv == nil {
		return ""
	}
	name, _, _ := strings.Cut(strings.TrimPrefix(types.ExprString(decl.Recv.List[0].Type), "*"), "[")
	return name
}
