package uninit

import (
	"go/token"
	"maps"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/initialized"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/shadow"
)

func run(fn *check.Func) {
	for _, robbery := range shadow.Robberies(fn) {
		reportRobbery(fn, robbery)
	}
	harms := findHarms(fn)
	// Most are behind a nil test, which spares solving anything more.
	maps.DeleteFunc(harms, func(read *flow.Step, _ string) bool { return fn.Constants().Value(read).IsNonZero() })
	if len(harms) > 0 {
		reportHarms(fn, harms)
	}
	if fn.Strict {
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

func reportRobbery(fn *check.Func, robbery shadow.Robbery) {
	v := robbery.Read.Var
	if !fn.Blame(mistakeOf(v.Root)) {
		return
	}
	verb := "may still be"
	if robbery.Certain {
		verb = "is always"
	}
	d := check.Finding(check.Keyword(robbery.Read.Syntax()), "%s %s %s here: the := on line %d declares a new %s instead of assigning this one",
		v, verb, check.ZeroWord(v.Type), fn.Line(robbery.Inner.Pos()), v.Root)
	d.Related = []analysis.RelatedInformation{declaration(v.Root), check.Note(robbery.Inner, "this is another variable")}
	fn.Report(d)
	for _, part := range fn.Cells[v.Root.Lo:v.Root.Hi] {
		fn.Blame(mistakeOf(part))
	}
}

func reportHarms(fn *check.Func, harms map[*flow.Step]string) {
	assigned := check.Must(initialized.Analyze(fn.Func.Func, initialized.Options{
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
		case harms[s] == "" || !fn.Constants().Runs(s.User):
		case s.Var.AnyIn(cells):
			uncertain = true
		case fn.Blame(mistakeOf(s.Var)):
			d := check.Finding(s, "%s is always %s here, so %s", s.Var, check.ZeroWord(s.Var.Type), harms[s])
			d.Related = []analysis.RelatedInformation{declaration(s.Var)}
			fn.Report(d)
		}
	}
	// In a test, a value that is missing fails the test, which is all that a guard would do.
	if uncertain && !fn.InTest() {
		reportBranches(fn, harms, assigned)
	}
}

func declaration(v *flow.Var) analysis.RelatedInformation {
	switch {
	case v != v.Root:
		return check.Note(v.Cursor.Node(), "declared without a value for %s", v)
	case check.IsBare(v):
		return check.Note(v.Cursor.Node(), "declared without a value")
	}
	return check.Note(v.Cursor.Node(), "declared with the zero value")
}
