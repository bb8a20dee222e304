// Package header reports an HTTP header that is set after the response has begun.
package header

import (
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/buildflow"
)

// Analyzer is the check.
var Analyzer = buildflow.NewAnalyzer("header", "report a header that is set too late to be sent", check)

func check(pass *analysis.Pass, fn *buildflow.Func) {
	problem := flow.GenKill[*flow.Var]{
		Gen: func(s *flow.Step) []*flow.Var { return writer(s, "Write", "WriteHeader") },
		Kill: func(s *flow.Step) []*flow.Var {
			if s.Defines() {
				return []*flow.Var{s.Var}
			}
			return nil
		},
	}
	may := flow.SolveGenKill(fn.Func, problem)
	problem.Must = true
	must := flow.SolveGenKill(fn.Func, problem)

	for _, s := range fn.Steps {
		for _, w := range writer(s, "Header") {
			switch {
			case s.User == nil || !calls(s.User, "Set", "Add", "Del"):
			case slices.Contains(must.Before(s), w):
				pass.Reportf(s.Pos(), "%s has sent its header already", w)
			case slices.Contains(may.Before(s), w):
				pass.Reportf(s.Pos(), "%s may have sent its header already", w)
			}
		}
	}
}

// writer returns the ResponseWriter variable on which s calls one of the methods, if there is one.
func writer(s *flow.Step, methods ...string) []*flow.Var {
	if calls(s, methods...) && s.Args[0].Kind == flow.Read && strings.HasSuffix(s.Args[0].Type().String(), ".ResponseWriter") {
		return []*flow.Var{s.Args[0].Var}
	}
	return nil
}

func calls(s *flow.Step, names ...string) bool {
	return s.Kind == flow.Call && s.Callee() != nil && slices.Contains(names, s.Callee().Name())
}
