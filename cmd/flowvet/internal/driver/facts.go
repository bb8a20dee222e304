package driver

import (
	"fmt"
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"
)

// A factSet holds the facts about one package and its objects.
type factSet map[factKey]analysis.Fact

type factKey struct {
	object types.Object // nil for the package itself
	kind   reflect.Type
}

func (u *unit) connectFacts(pass *analysis.Pass) {
	pass.ImportObjectFact = func(obj types.Object, fact analysis.Fact) bool { return u.importFact(obj.Pkg(), obj, fact) }
	pass.ImportPackageFact = func(pkg *types.Package, fact analysis.Fact) bool { return u.importFact(pkg, nil, fact) }
	pass.ExportPackageFact = func(fact analysis.Fact) { u.exportFact(pass.Analyzer, nil, fact) }
	pass.ExportObjectFact = func(obj types.Object, fact analysis.Fact) {
		if obj.Pkg() != u.Pkg {
			panic(fmt.Sprintf("a fact about %s, which belongs to another package", obj))
		}
		u.exportFact(pass.Analyzer, obj, fact)
	}
	pass.AllObjectFacts = func() (all []analysis.ObjectFact) {
		u.eachFact(pass.Analyzer, func(_ *types.Package, obj types.Object, fact analysis.Fact) {
			if obj != nil {
				all = append(all, analysis.ObjectFact{Object: obj, Fact: fact})
			}
		})
		return all
	}
	pass.AllPackageFacts = func() (all []analysis.PackageFact) {
		u.eachFact(pass.Analyzer, func(pkg *types.Package, obj types.Object, fact analysis.Fact) {
			if obj == nil {
				all = append(all, analysis.PackageFact{Package: pkg, Fact: fact})
			}
		})
		return all
	}
}

func (u *unit) importFact(pkg *types.Package, obj types.Object, into analysis.Fact) bool {
	key := factKey{obj, reflect.TypeOf(into)}
	var fact analysis.Fact
	if pkg == u.Pkg {
		u.mu.Lock()
		fact = u.facts[key]
		u.mu.Unlock()
	} else if exported, ok := u.run.exports.Load(pkg); ok {
		fact = exported.(*exports).facts[key]
	}
	if fact != nil {
		reflect.ValueOf(into).Elem().Set(reflect.ValueOf(fact).Elem())
	}
	return fact != nil
}

func (u *unit) exportFact(a *analysis.Analyzer, obj types.Object, fact analysis.Fact) {
	kind := reflect.TypeOf(fact)
	if !declaresFact(a, kind) {
		panic(fmt.Sprintf("%v is not among the analyzer's FactTypes", kind))
	}
	u.mu.Lock()
	defer u.mu.Unlock()
	u.facts[factKey{obj, kind}] = fact
}

func declaresFact(a *analysis.Analyzer, kind reflect.Type) bool {
	return slices.ContainsFunc(a.FactTypes, func(f analysis.Fact) bool { return reflect.TypeOf(f) == kind })
}

// eachFact visits a's facts about this package and all below it.
func (u *unit) eachFact(a *analysis.Analyzer, visit func(*types.Package, types.Object, analysis.Fact)) {
	visitSet := func(pkg *types.Package, facts factSet) {
		for key, fact := range facts {
			if declaresFact(a, key.kind) {
				visit(pkg, key.object, fact)
			}
		}
	}
	seen := make(map[*node]bool)
	var visitImports func(n *node)
	visitImports = func(n *node) {
		for _, imp := range n.imports {
			if !seen[imp.node] {
				seen[imp.node] = true
				visitSet(imp.exported.pkg, imp.exported.facts)
				visitImports(imp.node)
			}
		}
	}
	visitImports(u.node)
	u.mu.Lock()
	defer u.mu.Unlock()
	visitSet(u.Pkg, u.facts)
}
