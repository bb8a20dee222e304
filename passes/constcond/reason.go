package constcond

import (
	"fmt"
	"slices"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A reason says where a condition's outcome was settled.
type reason struct {
	reads []*flow.Step // of the variables whose known values settle it
	// tests are the earlier branches that settle it, and writes the assignments and declarations.
	tests, writes []*flow.Step
}

func explain(fn *check.Func, branch *flow.Step) (why reason) {
	why.trace(fn, branch.Args[0])
	return why
}

// trace adds the reasons why s has a known value.
func (why *reason) trace(fn *check.Func, s *flow.Step) {
	known := fn.Constants()
	isKnown := func(s *flow.Step) bool { return known.Value(s).IsConstant() || known.Value(s).IsNonZero() }
	switch {
	case s.Block == nil || !isKnown(s):
	case s.Kind == flow.Read && !known.Remembered(s):
		if !slices.ContainsFunc(why.reads, func(read *flow.Step) bool { return read.Var == s.Var }) {
			why.reads = append(why.reads, s)
			why.add(sourcesOf(known, s))
		}
	case s.Expr != nil && known.Remembered(s):
		why.add(earlierTests(known, s))
	case known.Value(s).IsConstant():
		for _, arg := range s.Args {
			why.trace(fn, arg)
		}
	}
}

// sourcesOf returns the steps that gave the variable its value at a read, and
// the branches that found it out.
func sourcesOf(known *constants.Result, read *flow.Step) []*flow.Step {
	v := read.Var
	isV := func(s *flow.Step) bool { return s.Kind == flow.Read && s.Var == v }
	defines := func(s *flow.Step) bool { return s.Defines() && s.Var.Overlaps(v) }
	return check.BeforeAlong(read, defines, func(b *flow.Block, succ int) (open, ends bool) {
		branch := b.Branch()
		if branch != nil && !branch.Implicit && (isV(branch.Args[0]) || slices.ContainsFunc(branch.Args[0].Args, isV)) {
			ends = known.Var(known.Along(b, succ), v) != known.Var(known.Out(b), v)
		}
		return known.Feasible(b, succ), ends
	}).Steps
}

// earlierTests returns the branches that first tested the condition that s repeats.
func earlierTests(known *constants.Result, s *flow.Step) []*flow.Step {
	return check.BeforeAlong(s, func(*flow.Step) bool { return false }, func(b *flow.Block, succ int) (open, ends bool) {
		if branch := b.Branch(); branch != nil && !known.Value(branch).IsConstant() {
			tested := branch.Args[0].Expr
			ends = tested != nil && (tested == s.Expr || tested == s.Expr.Opposite)
		}
		return known.Feasible(b, succ), ends
	}).Steps
}

func (why *reason) add(steps []*flow.Step) {
	for _, s := range steps {
		switch {
		case !s.Cursor.Valid():
		case s.Kind == flow.Branch:
			why.tests = append(why.tests, s)
		default:
			why.writes = append(why.writes, s)
		}
	}
}

// neverAssigned reports whether the condition rests on one variable that keeps the value of its declaration.
func (why reason) neverAssigned() bool {
	if len(why.reads) != 1 || len(why.tests) > 0 {
		return false
	}
	v := why.reads[0].Var
	return !slices.ContainsFunc(v.Root.Steps, func(s *flow.Step) bool {
		return s.Defines() && s.Kind != flow.Declare && !s.Initializes && s.Var.Overlaps(v)
	})
}

// mistake stands for the one slip behind all the conditions with this reason.
func (why reason) mistake(branch *flow.Step) any {
	if len(why.tests) == 0 && len(why.writes) > 0 {
		return [2]any{why.writes[0].Pos(), why.reads[0].Var.Name}
	}
	return branch
}

func (why reason) words(fn *check.Func) string {
	var values []string
	for _, read := range why.reads {
		values = append(values, read.Var.Name+" is "+valueWord(fn.Constants().Value(read), read.Var))
	}
	switch {
	case why.neverAssigned():
		return values[0] + " from its declaration on, and nothing assigns it"
	case len(why.tests) > 0 && len(why.writes) == 0:
		lines, _ := fn.Lines(why.tests)
		if len(values) == 0 {
			return "it was already tested on " + lines + ", and has not changed since"
		}
		return check.List(values) + " after the test on " + lines + ", and has not been assigned since"
	case len(why.writes) > 0:
		lines, _ := fn.Lines(slices.Concat(why.writes, why.tests))
		return check.List(values) + " on every path, from " + lines
	case len(values) > 0:
		return check.List(values) + " on every path"
	}
	return "one side is never nil"
}

func valueWord(value constants.Value, v *flow.Var) string {
	if !value.IsConstant() {
		return "not " + check.ZeroWord(v.Type)
	}
	if text := value.String(); len(text) <= 40 {
		return text
	}
	return "a fixed string"
}

func (why reason) notes() []claim.Note {
	notes := check.Notes(claim.Test, why.tests, "tested here")
	for _, s := range why.writes {
		verb := "assigned"
		if s.Kind == flow.Declare || s.Initializes {
			verb = "declared"
		}
		notes = append(notes, claim.Note{Role: claim.Cause, Step: s, Text: fmt.Sprintf("%s is %s here", s.Var, verb)})
	}
	return notes
}
