package explain

import (
	"fmt"
	"go/token"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
)

func (fn *function) notePos(n claim.Note) token.Pos {
	if n.At != nil {
		return n.At.Pos()
	}
	return fn.posOf(n.Step)
}

// noteEvent words a note, with the value that a cause is known to leave.
func (fn *function) noteEvent(n claim.Note) report.Event {
	text, s := output.Printable(n.Text), n.Step
	switch {
	case text != "":
	case n.Edge.From != nil && n.Edge.Branch() != nil:
		text = fn.conditions[n.Edge.Branch()].outcomes[n.Edge.Succ]
	case n.Role == claim.Overwrite:
		text = fn.textOf(s) + " is overwritten"
	default:
		text = fn.action(s)
	}
	if (n.Role == claim.Cause || n.Role == claim.Source) && s != nil && s.Defines() {
		if equation := fn.equation(s.Var, fn.known().Var(fn.known().After(s), s.Var)); equation != "" {
			text += ": " + equation
		}
	}
	return fn.event(fn.point(fn.notePos(n)), text)
}

// action says what a step does.
func (fn *function) action(s *flow.Step) string {
	_, panics := s.SSA.(*ssa.Panic)
	switch {
	case s.Kind == flow.Branch:
		return fn.outcome(s)
	case s.Kind == flow.Declare:
		return s.Var.Name + " is declared"
	case s.Kind == flow.Write && s.Initializes && s.Implicit && s.Var.Role != flow.Local:
		return s.Var.Name + " gets the caller's value"
	case s.Kind == flow.Write:
		return fn.textOf(s) + " is assigned"
	case s.Defines():
		return s.Var.Name + " may be assigned"
	case s.Kind == flow.Read:
		return s.Var.Name + " is read"
	case s.Kind == flow.Return:
		return "the function returns"
	case panics:
		return "the function panics"
	case len(s.Block.Succs) == 0 && offset(s) == len(s.Block.Steps)-1:
		return "this call never returns"
	case s.Expr != nil:
		return fn.textOf(s) + " is computed"
	}
	return fn.textOf(s) + " runs"
}

// outcome says which way a branch always goes and what values it rests on, if that is known.
func (fn *function) outcome(branch *flow.Step) string {
	value, known := fn.known().Value(branch).Bool()
	if !known {
		return "this is tested"
	}
	outcome := fn.conditions[branch].outcomes[1]
	if value {
		outcome = fn.conditions[branch].outcomes[0]
	}
	var equations []string
	for _, cause := range fn.known().Values.Why(branch) {
		if v := cause.Place.Var; v != nil && !strings.HasPrefix(outcome, v.Name+" is ") {
			if equation := fn.equation(v, fn.known().Value(cause.Read)); equation != "" {
				equations = append(equations, equation)
			}
		}
	}
	if equations == nil {
		return outcome
	}
	return report.List(equations) + ", so " + outcome
}

// turn words the i'th edge of p. Cases that do not match go without saying.
func (fn *function) turn(p path, i int) []report.Event {
	edge := p.edges[i]
	c := fn.conditions[edge.Branch()]
	if c == nil {
		return nil
	}
	pos, note := c.pos, c.outcomes[edge.Succ]
	switch missed := c.isCase && !edge.Outcome(); {
	case i == p.refuted:
		note += ", which cannot be on this path"
	case missed && c.isLastCase:
		pos, note = c.statement.Pos(), "no case matches"
	case missed && i+1 < len(p.edges):
		return nil
	}
	return []report.Event{fn.event(fn.point(pos), note)}
}

// title names the path between a note and its claim.
func (fn *function) title(n claim.Note, c *claim.Claim) string {
	verb := "Used"
	switch s := n.Step; {
	case n.Role == claim.Test:
		verb = "Tested"
	case n.Role == claim.Overwrite:
		verb = "Overwritten"
	case n.Role == claim.Exit:
		verb = "Ends"
	case s == c.Step:
		return "From one pass to the next"
	case n.Role == claim.Cause && s.Kind == flow.Declare && c.Evidence.Var != nil:
		return "A path on which nothing assigns " + c.Evidence.Var.Name
	case n.Role == claim.Cause && s.Defines():
		verb = s.Var.Name + " is set"
	case n.Role == claim.Cause || s.Expr != nil && s.Expr.Operations > 0:
		verb = "Computed"
	}
	return fmt.Sprintf("%s on line %d", verb, fn.point(fn.notePos(n)).line)
}

// verdict is the conclusion for a claim that has none of its own.
func (fn *function) verdict(c *claim.Claim) string {
	if p, ok := c.Proposition.(claim.HasOutcome); ok {
		text := fmt.Sprintf("%s is %t", fn.quote(p.Condition), p.Outcome)
		if test := fn.conditions[c.Step]; test != nil && test.isCase {
			if text = test.outcomes[1]; p.Outcome {
				text = test.outcomes[0]
			}
		}
		return fmt.Sprintf("In every execution that gets to line %d, %s.", fn.point(p.Condition.Pos()).line, text)
	}
	return ""
}

// subjectOf spells what a claim is about, as its analysis's facts do.
func (fn *function) subjectOf(e claim.Evidence) string {
	switch {
	case e.Var != nil:
		return fn.nameOf(e.Var)
	case e.Expr != nil && len(e.Expr.Steps) > 0:
		return fn.textOf(e.Expr.Steps[0])
	}
	return ""
}
