package errflow

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

func reportUse(fn *check.Func, u use, v finding) {
	name := u.read.Var.Name
	c := claim.Claim{
		Step:        u.read,
		At:          check.Keyword(u.read.Syntax()),
		Statement:   fmt.Sprintf("%s is always nil here, so %s", name, u.effect()),
		Notes:       check.CauseNotes(u.cause),
		Evidence:    claim.Evidence{Var: u.cause.Place.Var},
		Proposition: claim.IsZero{Values: []*flow.Step{u.read}},
	}
	switch v.mistake {
	case wrongError:
		c.Cause = fmt.Sprintf("the failure that line %d tests for is in %s", fn.Line(v.other.Pos()), check.ExprText(v.other))
		if u.isTestedIn(v.branch) {
			c.Cause = u.lastTest(fn)
		}
		c.Notes = append(c.Notes, claim.Note{At: v.other, Text: "this is the error that the branch is for"})
		if id, ok := u.read.Syntax().(*ast.Ident); ok && typesx.IsError(fn.Info.TypeOf(v.other)) && !strings.Contains(types.ExprString(v.other), "(") {
			c.UnsafeFixes = suggest.Replace(fn, "Use "+check.ExprText(v.other), types.ExprString(v.other), id)
		}
	case staleError:
		c.Cause = u.lastTest(fn)
	case inverted:
		c.Cause = fmt.Sprintf("the test on line %d looks inverted, since a failure goes on unnoticed", fn.Line(v.branch.condition.Pos()))
	case tooEarly:
		later := u.laterAssignments(fn)
		lines, _ := fn.Lines(later)
		c.Cause = "defer evaluates the arguments at once, before the assignment on " + lines
		c.Notes = append(c.Notes, check.Notes(claim.Missed, later, "the deferred call does not see this")...)
	}
	fn.Report(c)
}

func (u use) effect() string {
	switch taker := u.taker.(type) {
	case nil:
		return "this returns success"
	case *ast.CallExpr:
		if _, literal := taker.Fun.(*ast.FuncLit); literal {
			return "the closure gets no error"
		}
		if u.keptNil {
			return check.ExprText(taker.Fun) + " returns nil too"
		}
		return check.ExprText(taker.Fun) + " gets no error"
	case *ast.SendStmt:
		return "this sends success"
	}
	return "this value holds no error"
}

func (u use) lastTest(fn *check.Func) string {
	var tests []*flow.Step
	for _, e := range u.cause.Tests {
		tests = append(tests, e.Branch())
	}
	lines, _ := fn.Lines(tests)
	if u.cause.Read != u.read {
		return "it is made from " + u.cause.Place.String() + ", which is nil after the test on " + lines
	}
	return "it has not been assigned since the test on " + lines
}

func reportMissed(fn *check.Func, m missedFailure) {
	name, exit := m.variable.Name, check.Keyword(m.exit.Syntax())
	certainty, verb := claim.May, "may fail"
	if fn.Constants().Value(m.returned).IsNonZero() {
		certainty, verb = claim.When, "fails"
	}
	fn.Report(claim.Claim{
		Step:      m.exit,
		At:        m.test,
		Certainty: certainty,
		Statement: fmt.Sprintf("%s is nil here when the return on line %d %s", name, fn.Line(exit.Pos()), verb),
		Cause:     name + " is not a named result, so that return does not set it",
		Notes: []claim.Note{
			{At: exit, Text: "this leaves " + name + " nil"},
			{Role: claim.Cause, Step: m.deferral, At: m.closure.Type, Text: "deferred here"},
		},
		UnsafeFixes: suggest.NameResult(fn, m.variable.Object),
		Evidence:    claim.Evidence{Var: m.variable, Avoid: claim.AvoidNothing},
		Proposition: claim.Untestable{Reason: "the test is in a closure, which has a graph of its own"},
	})
}
