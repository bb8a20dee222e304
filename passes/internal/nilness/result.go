package nilness

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

// A Result is what one package knows of the results of calls.
type Result struct {
	pkg   *calls.Package
	table *calls.Table[Summary]
}

// New adds the aspect to p.
func New(pass *analysis.Pass, p *calls.Package) *Result {
	r := &Result{pkg: p}
	in := &inference{Result: r, info: p.Info, bodies: make(map[*calls.Function]*body)}
	r.table = calls.NewTable(pass, p, calls.Aspect[Summary]{
		Needs: in.needs, Infer: in.infer, Exports: func(*calls.Function) bool { return true }, Fact: factOf, ThroughInterfaces: true,
	})
	return r
}

// Of describes the calls of fn: by its model, else by its body, and else by the convention.
// A recursive call claims nothing, since it ends in one of the function's other ways.
func (r *Result) Of(fn *types.Func) Summary {
	var s Summary
	if own := r.table.Of(fn); own != nil {
		s = *own
	} else if fn.Pkg() == r.pkg.Types && r.pkg.Declared(fn.Origin()) == nil || fn.Pkg() != nil && typesx.IsAbstract(fn) {
		s = byConvention(fn.Origin().Signature().Results())
		s.Unseen = typesx.IsAbstract(fn)
	}
	return withModel(s, fn, r.pkg.Models.Func(fn))
}

// OfCall describes the call that s, a step of f, makes, defers or starts.
func (r *Result) OfCall(f *flow.Func, s *flow.Step) Summary {
	call, ok := s.SSA.(ssa.CallInstruction)
	if !ok || s.Builtin() != "" {
		return Summary{}
	}
	callee := r.pkg.Callee(f, s)
	if named := s.Callee(); r.pkg.Models.Func(named).Is(modelled) {
		return r.Of(named)
	}
	results := call.Common().Signature().Results()
	if sole := r.table.OfImplementation(callee); sole != nil {
		return throughInterface(*sole, results)
	} else if callee.Func != nil && !callee.Assumed {
		return r.Of(callee.Func)
	} else if own := r.table.OfCallee(callee); own != nil {
		return *own
	}
	return byConvention(results)
}

// throughInterface describes an interface's method by the convention, and by what its only implementation does otherwise.
func throughInterface(sole Summary, results *types.Tuple) Summary {
	usual := byConvention(results)
	failure, _ := Failure(results)
	if usual.Unseen = !sole.MayBeNil(0, failure); usual.Unseen && sole.Partial.Has(0) {
		usual.Outcomes = nil
	}
	usual.Missing = sole.Missing
	return usual
}

func factOf(s *Summary) *Summary {
	informs := slices.ContainsFunc(s.Outcomes, func(o Outcome) bool { return o.Results.Zero != 0 }) || s.Results(Outcome{}) != Pattern{}
	if !informs && s.Stops|s.TypedNil == 0 && s.Missing == nil && !s.UsesReceiver {
		return nil
	}
	fact := *s
	fact.Failure, fact.Missing = nil, slices.Clone(s.Missing)
	for i, m := range s.Missing {
		fact.Missing[i].Chain = m.Chain.WithoutPositions()
	}
	return &fact
}
