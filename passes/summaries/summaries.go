// Package summaries lets a check see across functions and packages. It runs the
// driver that flowvet's own checks use: each function is summarized after its
// callees, and the summaries of exported functions become facts.
package summaries

import (
	"go/types"
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes/internal/calls"
	"github.com/flowvet/flowvet/passes/internal/summary"
)

// An Aspect is one thing to know about calls, with summaries of type S.
type Aspect[S any] struct {
	// Needs picks the functions to summarize. It is asked about every dependency too,
	// and each that it picks costs a graph.
	Needs func(fn *types.Func) bool
	// Infer returns the summary of f, or nil. Within a cycle of calls, the table has none for a function that is under way.
	Infer func(f *flow.Func, callees *Table[S]) *S
}

// A Table holds the summaries of the functions that a package declares or mentions.
type Table[S any] struct{ table *calls.Table[S] }

// Of returns the summary of fn, or nil. fn may be nil.
func (t *Table[S]) Of(fn *types.Func) *S { return t.table.Of(fn) }

// NewAnalyzer returns an analyzer whose result is a *[Table] of the aspect. A summary must hold no positions or types.
func NewAnalyzer[S any, F interface {
	*S
	analysis.Fact
}](name string, aspect Aspect[S]) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name:       name,
		Doc:        "summarize functions for another analyzer",
		Requires:   []*analysis.Analyzer{summary.Analyzer, models.Analyzer},
		ResultType: reflect.TypeFor[*Table[S]](),
		FactTypes:  []analysis.Fact{F(new(S))},
		Run:        aspect.run,
	}
}

func (a Aspect[S]) run(pass *analysis.Pass) (any, error) {
	p, t := calls.NewPackage(pass), new(Table[S])
	t.table = calls.NewTable(pass, p, calls.Aspect[S]{
		Needs: func(f *calls.Function) calls.Need {
			if f.Object != nil && a.Needs(f.Object) {
				return calls.Graph
			}
			return calls.Nothing
		},
		Infer: func(f *calls.Function) *S {
			if f.Graph() == nil {
				return nil
			}
			return a.Infer(f.Graph(), t)
		},
		Exports: func(*calls.Function) bool { return true },
		Fact:    func(s *S) *S { return s },
	})
	return t, p.ExportAndComplete(pass)
}
