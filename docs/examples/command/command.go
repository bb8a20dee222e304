// Package command reports a value from an HTTP request that reaches exec.Command, through any calls.
package command

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/summaries"
)

// A Summary says which of a function's parameters reach a command.
type Summary struct{ Params []int }

// AFact lets summaries cross packages.
func (*Summary) AFact() {}

var runs = summaries.NewAnalyzer("commandsummary", summaries.Aspect[Summary]{
	// The standard library, whose paths have no dot, is known by name.
	Needs: func(fn *types.Func) bool {
		return strings.Contains(fn.Pkg().Path(), ".") && strings.Contains(fn.Signature().Params().String(), "string")
	},
	Infer: infer,
})

// Analyzer is the check.
var Analyzer = newAnalyzer()

func newAnalyzer() *analysis.Analyzer {
	a := buildflow.NewAnalyzer("command", "report a request's value that reaches a command", check)
	a.Requires = append(a.Requires, runs)
	return a
}

func infer(f *flow.Func, callees *summaries.Table[Summary]) *Summary {
	var params []int
	for _, s := range f.Steps {
		for _, v := range sources(f, commandArguments(f, s, callees)) {
			if i := f.ParamIndex(v); i >= 0 && !slices.Contains(params, i) {
				params = append(params, i)
			}
		}
	}
	if params == nil {
		return nil
	}
	return &Summary{params}
}

func check(pass *analysis.Pass, fn *buildflow.Func) {
	callees := pass.ResultOf[runs].(*summaries.Table[Summary])
	for _, s := range fn.Steps {
		from := sources(fn.Func, commandArguments(fn.Func, s, callees))
		if i := slices.IndexFunc(from, func(v *flow.Var) bool { return v.Type.String() == "*net/http.Request" }); i >= 0 {
			pass.Reportf(s.Pos(), "a value from %s reaches a command through %s", from[i], s.Callee().Name())
		}
	}
}

// commandArguments returns those of a call's arguments that become part of a command.
func commandArguments(f *flow.Func, s *flow.Step, callees *summaries.Table[Summary]) (arguments []*flow.Step) {
	if s.Callee() == nil {
		return nil
	}
	_, byParam := f.CallArgs(s)
	if s.Callee().FullName() == "os/exec.Command" {
		return slices.Concat(byParam...)
	}
	if summary := callees.Of(s.Callee()); summary != nil {
		for _, i := range summary.Params {
			arguments = append(arguments, byParam[i]...)
		}
	}
	return arguments
}

// sources returns the variables that some texts may be made from. A number or a flag carries no text.
func sources(f *flow.Func, steps []*flow.Step) (vars []*flow.Var) {
	seen := make(map[*flow.Step]bool)
	for ; len(steps) > 0; steps = steps[1:] {
		s := steps[0]
		if basic, ok := s.Type().(*types.Basic); seen[s] || ok && basic.Info()&types.IsString == 0 {
			continue
		}
		seen[s] = true
		switch s.Kind {
		case flow.Read:
			vars, steps = append(vars, s.Var.Root), append(steps, s.Var.Definitions()...)
		case flow.Call:
			steps = append(steps, f.Arguments(s)...)
		default:
			steps = append(steps, s.Args...)
		}
	}
	return vars
}
