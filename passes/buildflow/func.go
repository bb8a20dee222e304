package buildflow

import (
	"go/ast"
	"sync"

	"github.com/flowvet/flowvet/framework/available"
	"github.com/flowvet/flowvet/framework/busy"
	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/initialized"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/framework/liveness"
	"github.com/flowvet/flowvet/framework/reaching"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes/internal/aspects"
)

// A Func is a function's flow graph, and the analyses of it that checks share.
// Each is solved when first asked for. If one fails, its method panics, which
// [Result.Each] turns into a diagnostic.
type Func struct {
	*flow.Func
	File *ast.File

	// Rewritten says that File is cgo's version of what the user wrote.
	Rewritten bool

	calls *aspects.Result

	mutex       sync.Mutex
	stops       *stopTable
	liveness    *liveness.Result
	reaching    *reaching.Result
	initialized *initialized.Result
	constants   *constants.Result
	likely      *values.Result[constants.Value]
	intervals   *values.Result[intervals.Value]
	repeated    *flow.ExprSet
	available   *available.Result
	busy        *busy.Result
}

// Liveness returns the live variables.
func (fn *Func) Liveness() *liveness.Result {
	return once(&fn.liveness, func() (*liveness.Result, error) { return liveness.Analyze(fn.Func) })
}

// Reaching returns the reaching definitions.
func (fn *Func) Reaching() *reaching.Result {
	return once(&fn.reaching, func() (*reaching.Result, error) { return reaching.Analyze(fn.Func, nil) })
}

// Initialized returns the variables that are assigned, and those that are not.
func (fn *Func) Initialized() *initialized.Result {
	return once(&fn.initialized, func() (*initialized.Result, error) {
		return initialized.Analyze(fn.Func, initialized.Options{})
	})
}

// Constants returns the values that are known, and the branches that can be taken.
// It knows what is proved of callees: errors.New(text) is not nil, and Wrap(nil) is.
func (fn *Func) Constants() *constants.Result {
	return once(&fn.constants, func() (*constants.Result, error) {
		solved, err := values.Analyze(fn.Func, fn.calls.Nil.Lasting(fn.Func), values.Options{})
		if err != nil {
			return nil, err
		}
		return &constants.Result{Facts: solved.Facts, Values: solved}, nil
	})
}

// Likely is like [Func.Constants], but assumes that calls leave memory as it
// is, that a call which [Func.SeemsToStop] does, and that a callee's results
// are nil as its body or Go's conventions suggest. It proves nothing.
// Look for witness paths in it, since an assumption may silence a finding.
func (fn *Func) Likely() *values.Result[constants.Value] {
	return once(&fn.likely, func() (*values.Result[constants.Value], error) {
		return values.Analyze(fn.Func, fn.calls.Nil.Trusting(fn.Func), values.Options{StableMemory: true, Stops: fn.SeemsToStop})
	})
}

// Intervals returns the ranges of integers and lengths.
func (fn *Func) Intervals() *values.Result[intervals.Value] {
	return once(&fn.intervals, func() (*values.Result[intervals.Value], error) { return intervals.Analyze(fn.Func) })
}

// Values solves a domain of the caller's own on fn. Like the methods of [Func], it panics if that fails.
func Values[V comparable](fn *Func, domain values.Domain[V]) *values.Result[V] {
	return must.Get(values.Analyze(fn.Func, domain, values.Options{}))
}

// Repeated returns the computations that are written more than once.
func (fn *Func) Repeated() *flow.ExprSet {
	if fn.repeated == nil {
		fn.repeated = fn.Computations(func(e *flow.Expr) bool { return len(e.Steps) > 1 })
	}
	return fn.repeated
}

// Available returns which of the [Func.Repeated] expressions are available.
func (fn *Func) Available() *available.Result {
	return once(&fn.available, func() (*available.Result, error) { return available.Analyze(fn.Func, fn.Repeated()) })
}

// Busy returns which of the [Func.Repeated] expressions are very busy.
func (fn *Func) Busy() *busy.Result {
	return once(&fn.busy, func() (*busy.Result, error) { return busy.Analyze(fn.Func, fn.Repeated()) })
}

func once[R any](result **R, solve func() (*R, error)) *R {
	if *result == nil {
		*result = must.Get(solve())
	}
	return *result
}
