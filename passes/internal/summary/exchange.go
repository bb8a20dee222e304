package summary

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
)

// imports holds the facts about the objects of other packages.
type imports struct {
	pass       *analysis.Pass
	models     *models.Set
	funcs      map[*types.Func]*funcFact
	unportable map[types.Object]bool // of constants and types
	widths     map[types.Object]bool // of fields, variables and functions
	reached    map[types.Type]bool
}

// importFacts copies the facts about the objects that this package mentions,
// and the types of their values. Drivers differ in which other facts they offer,
// and in whether facts can still be had once the pass is over.
func importFacts(pass *analysis.Pass) imports {
	in := imports{
		pass, pass.ResultOf[models.Analyzer].(*models.Set),
		map[*types.Func]*funcFact{}, map[types.Object]bool{}, map[types.Object]bool{}, map[types.Type]bool{},
	}
	for _, obj := range pass.TypesInfo.Uses {
		if obj.Pkg() == nil || obj.Pkg() == pass.Pkg {
			continue
		}
		switch obj := obj.(type) {
		case *types.Func:
			in.addFunc(obj.Origin())
		case *types.Var:
			in.addTyped(obj.Origin())
		case *types.Const, *types.TypeName:
			in.addNamed(obj)
		}
	}
	return in
}

func (in imports) addFunc(fn *types.Func) {
	if in.funcs[fn] != nil {
		return
	}
	fact := new(funcFact)
	if !in.pass.ImportObjectFact(fn, fact) {
		fact = unknownFunc
	}
	in.funcs[fn] = overrideFor(in.models, fn).apply(fact)
	in.addTyped(fn)
}

// addTyped adds a field, variable or function.
func (in imports) addTyped(obj types.Object) {
	if _, seen := in.widths[obj]; !seen {
		in.widths[obj] = hasSizedNumber(obj.Type()) && in.isUnportable(obj)
		in.reach(obj.Type())
	}
}

// addNamed adds a constant or a type.
func (in imports) addNamed(obj types.Object) {
	if _, seen := in.unportable[obj]; !seen && obj.Pkg() != nil && obj.Pkg() != in.pass.Pkg {
		in.unportable[obj] = in.isUnportable(obj)
		in.reach(obj.Type())
	}
}

// reach adds the named numeric types that can be had from a t without naming anything.
func (in imports) reach(t types.Type) {
	if named, ok := t.(interface{ Obj() *types.TypeName }); ok {
		if in.reached[t] {
			return
		}
		in.reached[t] = true
		if typesx.IsBasic(t, types.IsNumeric) {
			in.addNamed(named.Obj())
		}
	}
	switch t := t.Underlying().(type) {
	case *types.Map:
		in.reach(t.Key())
		in.reach(t.Elem())
	case interface{ Elem() types.Type }:
		in.reach(t.Elem())
	case *types.Signature:
		for _, v := range slices.AppendSeq(slices.Collect(t.Params().Variables()), t.Results().Variables()) {
			in.reach(v.Type())
		}
	}
}

func (in imports) isUnportable(obj types.Object) bool {
	return models.ConstIs(obj, models.Unportable) || in.pass.ImportObjectFact(obj, new(unportableFact))
}

// exportFacts publishes what importers can use.
func exportFacts(pass *analysis.Pass, r *Result) {
	export := func(obj types.Object) {
		var unportable bool
		switch obj.(type) {
		case *types.Const, *types.TypeName:
			unportable = !r.portability.portableObject(obj)
		default:
			unportable = r.portability.widthVaries(obj)
		}
		if unportable {
			pass.ExportObjectFact(obj, new(unportableFact))
		}
		if fn, ok := obj.(*types.Func); ok && r.funcs[fn] != nil && !r.funcs[fn].claimsNothing() {
			pass.ExportObjectFact(fn, r.funcs[fn])
		}
	}
	api := apiWalker{pkg: pass.Pkg, seen: make(map[*types.Named]bool), visit: export}
	scope := pass.Pkg.Scope()
	for _, name := range scope.Names() {
		if obj := scope.Lookup(name); obj.Exported() {
			api.walk(obj.Type())
			export(obj)
		}
	}
}

// An apiWalker visits the methods, fields and unexported types of a package
// that an importer can use, given values of the types that it walks.
type apiWalker struct {
	pkg   *types.Package
	seen  map[*types.Named]bool
	visit func(types.Object)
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
			if field.Exported() && field.Pkg() == a.pkg {
				a.visit(field.Origin())
			}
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
	if !t.Obj().Exported() {
		a.visit(t.Obj())
	}
	a.walk(t.Underlying())
	for method := range t.Methods() {
		if method.Exported() {
			a.visit(method)
			a.walk(method.Type())
		}
	}
}
