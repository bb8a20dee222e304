package passes

import (
	"go/ast"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// Held returns a function that names the mutexes and resources that f holds
// after the first steps of a block. A name ends in ? if only some paths hold it.
// The pass needs its Fset, and in ResultOf the results of all that [Analyzers] require.
func Held(pass *analysis.Pass, file *ast.File, f *flow.Func) func(b *flow.Block, steps int) []string {
	var all []check.Holdings
	for _, c := range checks {
		if holdings := c.HeldIn(pass, &buildflow.Func{Func: f, File: file}); holdings != nil {
			all = append(all, holdings)
		}
	}
	return func(b *flow.Block, steps int) (names []string) {
		for _, holdings := range all {
			names = append(names, holdings(b, steps)...)
		}
		return names
	}
}
