// Package summary works out what is certain of every call of a function, and
// which constants depend on the build target.
//
// It needs only syntax and types, because it runs on every dependency. One walk
// of each body (walker) records the function's own effects, its calls, and
// where its pointers flow. What a call may do is then a matter of reachability
// in two graphs, of functions and of variables, and is settled one strongly
// connected component at a time. What a call must do, never return or
// dereference an argument, takes a second and usually short walk (tracer).
package summary

import (
	"go/ast"
	"go/types"
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
)

// Analyzer summarizes a package's functions. Its result is a *[Result].
var Analyzer = &analysis.Analyzer{
	Name:       "flowvetsummary",
	Doc:        "summarize what calls of each function do",
	Requires:   []*analysis.Analyzer{models.Analyzer},
	Run:        run,
	ResultType: reflect.TypeFor[*Result](),
	FactTypes:  []analysis.Fact{new(funcFact), new(unportableFact)},
}

// A Result is what one package knows of the functions and constants that it
// declares or mentions. It is safe for concurrent use.
type Result struct {
	pkg         *types.Package
	models      *models.Set
	funcs       map[*types.Func]*funcFact
	funcVars    map[*types.Var]funcVar
	portability *portability // nil if the analysis failed
}

var _ interface {
	flow.Knowledge
	flow.WidthKnowledge
	flow.VariableKnowledge
} = (*Result)(nil)

// Summary describes a call of fn.
func (r *Result) Summary(fn *types.Func) flow.Summary {
	if fn == nil {
		return flow.Summary{}
	}
	return r.factOf(fn).summary(fn.Origin().Signature())
}

func (r *Result) factOf(fn *types.Func) *funcFact {
	if fact := r.funcs[fn.Origin()]; fact != nil {
		return fact
	}
	return overrideFor(r.models, fn.Origin()).apply(unknownFunc)
}

// MayStop reports whether a call of fn may be meant not to return, on some
// occasions at least. It is false if the body is in view, and shows that it returns.
func (r *Result) MayStop(fn *types.Func) bool {
	return fn == nil || effectsOfCall(r.pkg, fn, r.factOf(fn))&(mayThrow|mayExit) != 0
}

// InitialFunc returns the function that a package-level variable is declared with, if any.
func (r *Result) InitialFunc(v *types.Var) (fn *types.Func, fixed bool) {
	return r.funcVars[v].initial, r.funcVars[v].fixed
}

// Portable reports whether the constant expression e has the same value for
// every build target and set of build tags.
func (r *Result) Portable(e ast.Expr) bool {
	return r.portability != nil && r.portability.portable(e)
}

// WidthVaries reports whether another build may declare obj with another numeric type.
func (r *Result) WidthVaries(obj types.Object) bool {
	return r.portability == nil || r.portability.widthVaries(obj)
}

func run(pass *analysis.Pass) (result any, _ error) {
	// A failure here would stop the analysis of every importer, whereas
	// claiming nothing is always right.
	defer func() {
		if recover() != nil {
			result = new(Result)
		}
	}()
	return analyze(pass), nil
}

func analyze(pass *analysis.Pass) *Result {
	files := sourceFiles(pass.Fset, pass.Files)
	imported := importFacts(pass)
	r := &Result{pass.Pkg, imported.models, imported.funcs, findFuncVars(pass.TypesInfo, files), newPortability(pass.Pkg, pass.TypesInfo, files, imported)}
	infer(pass.TypesInfo, isStandard(pass.Pkg.Path(), pass.Module), files, r)
	exportFacts(pass, r)
	return r
}
