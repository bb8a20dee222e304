package summary

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
)

// A function is declared, with a body, in the package being summarized.
type function struct {
	obj         *types.Func
	body        *ast.BlockStmt
	override    override
	constrained bool
	placeholder bool // its body says nothing of what a call does

	params     []*variable
	callees    []*function
	hasClosure bool
	fact       funcFact
}

func (f *function) degree() int               { return len(f.callees) }
func (f *function) successor(i int) *function { return f.callees[i] }

// An inference summarizes the functions of one package.
type inference struct {
	pkg      *types.Package
	info     *types.Info
	models   *models.Set
	standard bool
	local    map[*types.Func]*function // those whose callers go by their bodies
	facts    map[*types.Func]*funcFact
	funcVars map[*types.Var]funcVar
}

// infer adds the package's functions to r, which holds the imported ones.
func infer(info *types.Info, standard bool, files []sourceFile, r *Result) {
	in := &inference{r.pkg, info, r.models, standard, make(map[*types.Func]*function), r.funcs, r.funcVars}
	functions := in.declare(files)

	var params []*variable
	w := &walker{inference: in, vars: make(map[*types.Var]*variable)}
	for _, f := range functions {
		w.function(f)
		params = append(params, f.params...)
	}
	components(params, settleUses)
	components(functions, in.settle)
	for _, f := range functions {
		fact := f.fact // a copy, so that the graphs can be collected
		fact.Params = trimParams(fact.Params)
		r.funcs[f.obj] = f.override.apply(&fact)
	}
}

func (in *inference) declare(files []sourceFile) []*function {
	var functions []*function
	for _, file := range files {
		for _, decl := range file.Decls {
			decl, ok := decl.(*ast.FuncDecl)
			if !ok || decl.Body == nil {
				continue
			}
			f := &function{obj: in.info.Defs[decl.Name].(*types.Func), body: decl.Body, constrained: file.constrained}
			f.override = overrideFor(in.models, f.obj)
			for _, v := range typesx.Params(f.obj.Signature()) {
				f.params = append(f.params, &variable{obj: v})
			}
			functions = append(functions, f)
			if f.override == 0 {
				in.local[f.obj] = f
			}
		}
	}
	for _, f := range functions {
		f.placeholder = in.isPlaceholder(f)
	}
	return functions
}

// factOf returns what is known so far of fn.
func (in *inference) factOf(fn *types.Func) *funcFact {
	if f := in.local[fn]; f != nil {
		return &f.fact
	}
	if in.facts[fn] == nil {
		in.facts[fn] = overrideFor(in.models, fn).apply(unknownFunc)
	}
	return in.facts[fn]
}

// settle completes the facts of functions that all call one another.
func (in *inference) settle(group []*function) {
	recursive := len(group) > 1 || slices.Contains(group[0].callees, group[0])
	var all effects
	var stores []flow.Location
	if recursive {
		all = costly | mayFail
	}
	for _, f := range group {
		all, stores = all|f.fact.Effects, withStores(stores, f.fact.Stores...)
		for _, callee := range f.callees {
			all, stores = all|callee.fact.Effects, withStores(stores, callee.fact.Stores...)
		}
	}
	if all.storeBound() == flow.Unbounded {
		stores = nil
	}
	if in.standard {
		all &^= costly // most of its loops are too cheap to mention: the table decides
	}
	for _, f := range group {
		f.fact.Effects, f.fact.Stores = all, stores
		if isPlain(f.obj.Signature().Results()) {
			f.fact.Effects &^= allocates // the caller never sees it
		}
		if f.fact.Effects&compiles != 0 && returnsOnlyPlainOrError(f.obj.Signature()) {
			f.fact.Effects &^= compiles
		}
		f.fact.Params = f.borrowedParams()
	}
	in.traceAll(group)
	if len(group) > 1 {
		// Some were traced before their callees. Claims rest only on earlier
		// claims, so it is sound to stop at any time.
		in.traceAll(group)
	}
}

func (f *function) borrowedParams() []flow.Param {
	params := make([]flow.Param, len(f.params))
	for i, v := range f.params {
		if !v.escapes && isReference(v.obj.Type()) {
			params[i] = flow.Param{Borrowed: true, Reads: v.reads, Writes: v.writes}
		}
	}
	return params
}

func (f *function) paramIndex(obj types.Object) int {
	return slices.IndexFunc(f.params, func(v *variable) bool { return v.obj == obj })
}
