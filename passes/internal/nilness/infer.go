package nilness

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/summary"
)

// An inference summarizes the functions of one package, each after its callees.
type inference struct {
	*Result
	pass      *analysis.Pass
	info      *types.Info
	knowledge flow.Knowledge
	waiting   map[*types.Func]*function

	hard   map[*ast.FuncDecl]bool // those that need the engine
	graphs *flow.Package          // of those, built on demand
	bodies map[types.Object]*ssa.Function
}

// A function is declared, with a body, in the package.
type function struct {
	*body
	obj         *types.Func
	decl        *ast.FuncDecl
	results     *types.Tuple
	constrained bool
}

// infer adds the package's functions to r, and returns those that may have a summary.
func infer(pass *analysis.Pass, r *Result) (declared []*types.Func) {
	in := &inference{
		Result: r, pass: pass, info: pass.TypesInfo, knowledge: pass.ResultOf[summary.Analyzer].(*summary.Result),
		waiting: make(map[*types.Func]*function), hard: make(map[*ast.FuncDecl]bool),
	}
	for file, constrained := range summary.Files(pass) {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil {
				if obj := in.info.Defs[decl.Name].(*types.Func); in.declare(obj, decl, constrained) {
					declared = append(declared, obj)
				}
			}
		}
	}
	r.infer = in.summarize
	for _, obj := range declared {
		in.summarize(obj)
	}
	r.infer = nil
	return declared
}

func (in *inference) declare(obj *types.Func, decl *ast.FuncDecl, constrained bool) bool {
	sig := obj.Signature()
	_, isListed := listed(obj)
	if isListed || only(sig.Results().Len()) == 0 || !anyOf(sig.Results(), CanBeNil) && !anyOf(sig.Params(), canStop) {
		return false
	}
	f := &function{in.scan(decl.Body), obj, decl, sig.Results(), constrained}
	in.waiting[obj] = f
	if in.needsEngine(f) {
		in.hard[decl] = true
	}
	return true
}

// summarize does nothing for a function that is done, or is being done: a
// recursive call then claims nothing.
func (in *inference) summarize(obj *types.Func) {
	f := in.waiting[obj]
	if f == nil {
		return
	}
	delete(in.waiting, obj)
	s := Summary{Exact: !f.constrained, Stops: in.stops(f)}
	if graph := in.graphOf(f); graph != nil {
		in.solve(f, graph, &s)
	} else if anyOf(f.results, CanBeNil) {
		s.Exact = s.Exact && !f.mayRecover
		for _, ret := range f.returns {
			in.readReturn(f, ret, &s)
		}
	}
	// A stub that never gives the result stands for a version that does.
	s.Missing = slices.DeleteFunc(s.Missing, func(m Missing) bool { return s.Results(Outcome{}).Zero.Has(m.Result) })
	in.summaries[obj] = s
}

// graphOf returns nil for a function that does not need the engine.
func (in *inference) graphOf(f *function) *flow.Func {
	if !in.hard[f.decl] {
		return nil
	}
	if in.graphs == nil {
		in.graphs = must(flow.NewPackage(flow.Source{
			Fset: in.pass.Fset, Types: in.pass.Pkg, Files: in.pass.Files, Info: in.info, Knowledge: in.knowledge,
			Skip: func(_ *ast.File, decl *ast.FuncDecl) bool { return !in.hard[decl] }, SkipInitializers: true,
		}))
		in.bodies = make(map[types.Object]*ssa.Function)
		for _, fn := range in.graphs.Functions() {
			in.bodies[fn.Object()] = fn
		}
	}
	return in.graphs.Build(in.bodies[f.obj])
}

// forward adds the outcomes of a return statement of which own is known, and
// which passes on results of a call: its i'th is the from[i]'th of those, unless that is negative.
func (s *Summary) forward(callee Summary, from []int, own Outcome) {
	move := func(set Set) (moved Set) {
		for i, source := range from {
			if source >= 0 && set.Has(source) {
				moved |= only(i)
			}
		}
		return moved
	}
	if len(callee.Outcomes) == 0 {
		s.add(own)
		return
	}
	s.Exact, s.TypedNil = s.Exact && callee.Exact, s.TypedNil|move(callee.TypedNil)
	for _, o := range callee.Outcomes {
		if results := (Pattern{move(o.Results.Zero), move(o.Results.NonZero)}); results.Allows(own.Results) {
			s.add(Outcome{own.Args, results.and(own.Results)})
		}
	}
}
