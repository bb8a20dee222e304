// Package aspects lists what the checks know about calls, and runs the driver of package calls on it.
package aspects

import (
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes/internal/calls"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
	"github.com/flowvet/flowvet/passes/internal/nilness"
	"github.com/flowvet/flowvet/passes/internal/resources"
	"github.com/flowvet/flowvet/passes/internal/summary"
)

// Analyzer exchanges the facts. Its result is a *[Result], which buildflow completes.
var Analyzer = &analysis.Analyzer{
	Name:       "flowvetcalls",
	Doc:        "summarize what calls return, lock, open and close",
	Requires:   []*analysis.Analyzer{summary.Analyzer, models.Analyzer},
	ResultType: reflect.TypeFor[*Result](),
	FactTypes:  []analysis.Fact{new(nilness.Summary), new(mutexes.Summary), new(mutexes.Orders), new(resources.Summary)},
	Run:        run,
}

// A Result is what one package knows of the functions that it declares or mentions.
type Result struct {
	*calls.Package
	Nil       *nilness.Result
	Locks     *mutexes.Result
	Resources *resources.Result
	Closures  *harm.Closures
}

func run(pass *analysis.Pass) (any, error) {
	p := calls.NewPackage(pass)
	r := &Result{p, nilness.New(pass, p), mutexes.New(pass, p), resources.New(pass, p), harm.NewClosures(pass, p)}
	p.Export(pass)
	r.Locks.ExchangeOrders(pass)
	return r, nil
}
