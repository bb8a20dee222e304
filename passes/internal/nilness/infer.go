package nilness

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/must"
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
// recursive call then goes by the convention.
func (in *inference) summarize(obj *types.Func) {
	f := in.waiting[obj]
	if f == nil {
		return
	}
	delete(in.waiting, obj)
	in.summaries[obj] = byConvention(f.results)
	s := Summary{Exact: !f.constrained, Stops: in.stops(f)}
	replaced := in.replaced(f)
	if graph := in.graphOf(f); graph != nil {
		in.solve(f, graph, &s)
	} else if anyOf(f.results, CanBeNil) {
		s.Exact = s.Exact && !in.mayRecover(f) && replaced == 0
		for _, ret := range f.returns {
			in.readReturn(f, ret, &s)
		}
		s.forget(replaced, f.results)
	}
	s.findPartial(replaced, f.results)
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
		in.graphs = must.Get(flow.NewPackage(flow.Source{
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
	s.Exact, s.TypedNil, s.Partial = s.Exact && callee.Exact, s.TypedNil|move(callee.TypedNil), s.Partial|move(callee.Partial)
	for _, o := range callee.Outcomes {
		if results := (Pattern{move(o.Results.Zero), move(o.Results.NonZero)}); results.Allows(own.Results) {
			s.add(Outcome{own.Args, results.and(own.Results)})
		}
	}
}

// forget drops what the return statements say of results that a deferred call may
// replace. An error beside other results is taken to be only wrapped.
func (s *Summary) forget(replaced Set, results *types.Tuple) {
	if endsInError(results) {
		replaced &^= only(results.Len() - 1)
	}
	for i := range s.Outcomes {
		s.Outcomes[i].Results = s.Outcomes[i].Results.or(Pattern{^replaced, ^replaced})
	}
}

// findPartial adds the results that may be replaced, or that stand beside an
// error where one of the two is known not to be nil.
func (s *Summary) findPartial(replaced Set, results *types.Tuple) {
	failure, canFail := Failure(results)
	if !canFail {
		return
	}
	s.Partial |= replaced
	for _, o := range s.Outcomes {
		if o.Results.and(failure) == o.Results {
			s.Partial |= ^o.Results.Zero
		} else if o.Results.Allows(failure) {
			s.Partial |= o.Results.NonZero
		}
	}
	s.Partial &= only(results.Len()-1) - 1
}
