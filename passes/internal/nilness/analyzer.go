package nilness

import (
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/summary"
)

// Analyzer summarizes a package's functions. Its result is a *[Result].
var Analyzer = &analysis.Analyzer{
	Name:       "flowvetnilness",
	Doc:        "summarize which results of each function are nil",
	Run:        run,
	Requires:   []*analysis.Analyzer{summary.Analyzer},
	ResultType: reflect.TypeFor[*Result](),
	FactTypes:  []analysis.Fact{new(Summary)},
}

// A Result is what one package knows of the functions that it declares or
// mentions. It is safe for concurrent use.
type Result struct {
	summaries map[*types.Func]Summary
	infer     func(*types.Func) // completes summaries, while the package is being analyzed
}

// Of describes the calls of fn. For an interface's method, that is the convention.
func (r *Result) Of(fn *types.Func) Summary {
	fn = fn.Origin()
	if r.infer != nil {
		r.infer(fn)
	}
	return r.summaries[fn]
}

// OfCall describes the call that s makes, defers or starts.
func (r *Result) OfCall(s *flow.Step) Summary {
	if callee := s.Callee(); callee != nil {
		return r.Of(callee)
	}
	if call, ok := s.SSA.(ssa.CallInstruction); ok && s.Builtin() == "" {
		return byConvention(call.Common().Signature().Results())
	}
	return Summary{}
}

// IsGivenFailure reports whether a call hands a new error to a helper that may stop on one.
func (r *Result) IsGivenFailure(call *flow.Step) bool {
	stops := r.OfCall(call).Stops
	if callee := call.Args[0]; callee.Kind == flow.Read && names.Assertion.Matches(callee.Var.Name) {
		stops = ^Set(0) // a closure has no summary
	}
	if stops == 0 {
		return false
	}
	for i, arg := range call.Args[1:] {
		_, wraps := arg.SSA.(*ssa.MakeInterface)
		if stops.Has(i) && typesx.IsError(arg.Type()) && (wraps || arg.Kind == flow.Call && r.OfCall(arg).NeverNil(0)) {
			return true
		}
	}
	return false
}

func run(pass *analysis.Pass) (result any, _ error) {
	// A failure here would stop the analysis of every importer, whereas
	// claiming nothing is always right.
	defer func() {
		if recover() != nil {
			result = new(Result)
		}
	}()
	r := &Result{summaries: importFacts(pass)}
	for _, fn := range infer(pass, r) {
		exportFact(pass, fn, r.summaries[fn])
	}
	return r, nil
}

// importFacts returns the summaries of the functions that the package mentions
// and has no body for. Not every driver offers facts once the pass is over.
func importFacts(pass *analysis.Pass) map[*types.Func]Summary {
	summaries := make(map[*types.Func]Summary)
	for _, obj := range pass.TypesInfo.Uses {
		fn, ok := obj.(*types.Func)
		if !ok || fn.Pkg() == nil {
			continue
		}
		if _, seen := summaries[fn.Origin()]; seen {
			continue
		}
		fn = fn.Origin()
		s, known := listed(fn)
		if recv := fn.Signature().Recv(); !known && (fn.Pkg() == pass.Pkg || recv != nil && types.IsInterface(recv.Type())) {
			s = byConvention(fn.Signature().Results()) // until a body says better
		} else if !known {
			pass.ImportObjectFact(fn, &s)
		}
		summaries[fn] = s
	}
	return summaries
}

func exportFact(pass *analysis.Pass, fn *types.Func, s Summary) {
	informs := slices.ContainsFunc(s.Outcomes, func(o Outcome) bool { return o.Results.Zero != 0 }) || s.Results(Outcome{}) != Pattern{}
	if !fn.Exported() || !informs && s.Stops|s.TypedNil == 0 && s.Missing == nil {
		return
	}
	s.Missing = slices.Clone(s.Missing)
	for i := range s.Missing {
		s.Missing[i].Return = 0
	}
	pass.ExportObjectFact(fn, &s)
}
