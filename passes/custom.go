package passes

import (
	"fmt"
	"reflect"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A Custom is another author's analyzer, made to behave as a check of flowvet's.
type Custom struct{ Original *analysis.Analyzer }

// withheld keeps each adopted analyzer's diagnostics in a package.
var withheld = &analysis.Analyzer{
	Name:       "flowvetwithheld",
	Doc:        "keep the diagnostics of added analyzers until ignore comments have been applied",
	ResultType: reflect.TypeFor[*sync.Map](),
	Run:        func(*analysis.Pass) (any, error) { return new(sync.Map), nil },
}

// Adopt changes a so that it reports only through [Custom.Analyzer], and so that its failure stops nothing
// else. It stays the same analyzer to those that require it, and a copy would have its facts a second time.
func Adopt(a *analysis.Analyzer) *Custom {
	run := a.Run
	a.Requires = append(slices.Clip(a.Requires), withheld)
	a.Run = func(pass *analysis.Pass) (result any, _ error) {
		var mu sync.Mutex
		var found []analysis.Diagnostic
		inner := *pass
		inner.Report = func(d analysis.Diagnostic) {
			mu.Lock()
			defer mu.Unlock()
			found = append(found, d)
		}
		result, err := runRecovered(run, &inner)
		if err != nil && len(pass.Files) > 0 {
			name := pass.Files[0].Name
			inner.Report(analysis.Diagnostic{
				Pos: name.Pos(), End: name.End(), Category: claim.Failure,
				Message: fmt.Sprintf("package %s was not analyzed: internal failure in %s: %v", name.Name, a.Name, err),
			})
		}
		if err != nil && a.ResultType != nil {
			result = reflect.Zero(a.ResultType).Interface()
		}
		pass.ResultOf[withheld].(*sync.Map).Store(a, found)
		return result, nil
	}
	return &Custom{a}
}

func runRecovered(run func(*analysis.Pass) (any, error), pass *analysis.Pass) (result any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	if result, err = run(pass); err != nil {
		return nil, err
	}
	return result, nil
}

// Analyzer returns a new analyzer that reports what the original finds, unless a comment ignores it.
func (c *Custom) Analyzer() *analysis.Analyzer {
	a := c.Original
	return check.Filtered(a, []*analysis.Analyzer{a, withheld}, func(pass *analysis.Pass) []analysis.Diagnostic {
		found, _ := pass.ResultOf[withheld].(*sync.Map).Load(a)
		return found.([]analysis.Diagnostic)
	})
}
