package uninit

import (
	"fmt"
	"go/token"
	"maps"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/initialized"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/internal/shadow"
)

func run(fn *check.Func) {
	for _, read := range shadow.Reads(fn) {
		reportShadowed(fn, read)
	}
	harms := findHarms(fn)
	// Most are behind a nil test, which spares solving anything more.
	maps.DeleteFunc(harms, func(read *flow.Step, _ harm.Harm) bool { return fn.Constants().Value(read).IsNonZero() })
	if len(harms) > 0 {
		reportHarms(fn, harms)
	}
	if !earlyRules.Rejects(fn, struct{}{}) {
		reportAll(fn)
	}
}

// A mistake is a variable, or a part of one, that lacks its value. Closures
// have Vars of their own for the variables that they capture.
type mistake struct {
	declaration token.Pos
	name        string
}

func mistakeOf(v *flow.Var) mistake { return mistake{v.Cursor.Node().Pos(), v.Name} }

func reportHarms(fn *check.Func, harms map[*flow.Step]harm.Harm) {
	assigned := must.Get(initialized.Analyze(fn.Graph(), initialized.Options{
		Feasible: fn.Constants().Feasible, ZeroInitializers: true,
	}))
	for s, cells := range assigned.Unassigned.All() {
		if s.Kind == flow.Read && !s.Var.AnyIn(cells) {
			delete(harms, s) // it may be zero only past an assumed exit
		}
	}
	uncertain := false
	for s, cells := range assigned.Assigned.All() {
		switch {
		case harms[s].Kind == harm.None || !fn.Constants().Runs(s.User):
		case s.Var.AnyIn(cells):
			uncertain = true
		case admitsHarm(fn, harms[s]):
			c := zeroClaim(fn, s)
			c.Statement = fmt.Sprintf("%s is always %s here, so %s", s.Var, check.ZeroWord(s.Var.Type), fn.DescribeHarm(harms[s]))
			c.Notes = append(c.Notes, fn.HarmNotes(harms[s])...)
			fn.Report(c)
		}
	}
	if uncertain && !branchRules.Rejects(fn, fn) {
		reportBranches(fn, harms, assigned)
	}
}
