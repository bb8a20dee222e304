package summary

import (
	"go/types"

	"golang.org/x/tools/go/analysis"
)

// importFacts copies the facts about the objects of other packages that this
// one mentions. Drivers differ in which other facts they offer, and in whether
// facts can still be had once the pass is over.
func importFacts(pass *analysis.Pass) (funcs map[*types.Func]*funcFact, unportable map[types.Object]bool) {
	funcs, unportable = make(map[*types.Func]*funcFact), make(map[types.Object]bool)
	for _, obj := range pass.TypesInfo.Uses {
		if obj.Pkg() == nil || obj.Pkg() == pass.Pkg {
			continue
		}
		switch obj := obj.(type) {
		case *types.Func:
			if fn := obj.Origin(); funcs[fn] == nil {
				fact := new(funcFact)
				if !pass.ImportObjectFact(fn, fact) {
					fact = unknownFunc
				}
				funcs[fn] = overrideFor(fn).apply(fact)
			}
		case *types.Const, *types.TypeName:
			if _, seen := unportable[obj]; !seen {
				unportable[obj] = listedUnportable(obj) || pass.ImportObjectFact(obj, new(unportableFact))
			}
		}
	}
	return funcs, unportable
}

// exportFacts publishes what importers can use.
func exportFacts(pass *analysis.Pass, r *Result) {
	exportFunc := func(fn *types.Func) {
		if fact := r.funcs[fn]; fact != nil && !fact.claimsNothing() {
			pass.ExportObjectFact(fn, fact)
		}
	}
	api := apiWalker{pkg: pass.Pkg, seen: make(map[*types.Named]bool), visit: exportFunc}
	scope := pass.Pkg.Scope()
	for _, name := range scope.Names() {
		obj := scope.Lookup(name)
		if !obj.Exported() {
			continue
		}
		api.walk(obj.Type())
		switch obj := obj.(type) {
		case *types.Func:
			exportFunc(obj)
		case *types.Const, *types.TypeName:
			if !r.portability.portableObject(obj) {
				pass.ExportObjectFact(obj, new(unportableFact))
			}
		}
	}
}

// An apiWalker visits the methods of a package that an importer can call, given
// values of the types that it walks. The receiver's type need not be exported.
type apiWalker struct {
	pkg   *types.Package
	seen  map[*types.Named]bool
	visit func(method *types.Func)
}

func (a *apiWalker) walk(t types.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		a.named(t)
	case *types.Map:
		a.walk(t.Key())
		a.walk(t.Elem())
	case interface{ Elem() types.Type }:
		a.walk(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			if field.Exported() || field.Embedded() {
				a.walk(field.Type())
			}
		}
	case *types.Interface:
		for method := range t.Methods() {
			a.walk(method.Type())
		}
	case *types.Signature:
		a.walk(t.Params())
		a.walk(t.Results())
	case *types.Tuple:
		for v := range t.Variables() {
			a.walk(v.Type())
		}
	}
}

func (a *apiWalker) named(t *types.Named) {
	for arg := range t.TypeArgs().Types() {
		a.walk(arg)
	}
	t = t.Origin()
	if t.Obj().Pkg() != a.pkg || a.seen[t] {
		return
	}
	a.seen[t] = true
	a.walk(t.Underlying())
	for method := range t.Methods() {
		if method.Exported() {
			a.visit(method)
			a.walk(method.Type())
		}
	}
}
