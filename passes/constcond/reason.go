package constcond

import (
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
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
			why.add(check.Before(s, func(earlier *flow.Step) bool { return settles(fn, earlier, s.Var) }).Steps)
		}
	case s.Expr != nil && known.Remembered(s):
		why.add(check.Before(s, func(earlier *flow.Step) bool {
			if earlier.Kind != flow.Branch || isConstant(fn, earlier) {
				return false
			}
			tested := earlier.Args[0].Expr
			return tested != nil && (tested == s.Expr || tested == s.Expr.Opposite)
		}).Steps)
	case known.Value(s).IsConstant():
		for _, arg := range s.Args {
			why.trace(fn, arg)
		}
	}
}

func isConstant(fn *check.Func, branch *flow.Step) bool {
	return fn.Constants().Value(branch).IsConstant()
}

// settles reports whether s gives v its value, or finds it out.
func settles(fn *check.Func, s *flow.Step, v *flow.Var) bool {
	if s.Kind != flow.Branch {
		return s.Defines() && s.Var.Overlaps(v) && fn.Constants().Runs(s)
	}
	cond := s.Args[0]
	tests := func(operand *flow.Step) bool { return operand.Kind == flow.Read && operand.Var == v }
	if !tests(cond) && !slices.ContainsFunc(cond.Args, tests) || s.Implicit || isConstant(fn, s) {
		return false
	}
	known := fn.Constants()
	before := known.Var(known.Out(s.Block), v)
	return known.Var(known.Along(s.Block, 0), v) != before || known.Var(known.Along(s.Block, 1), v) != before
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

func (why reason) notes() []analysis.RelatedInformation {
	notes := check.Notes(why.tests, "tested here")
	for _, s := range why.writes[:min(len(why.writes), 8)] {
		if s.Kind == flow.Declare || s.Initializes {
			notes = append(notes, check.Note(s, "%s is declared here", s.Var))
		} else {
			notes = append(notes, check.Note(s, "%s is assigned here", s.Var))
		}
	}
	return notes
}
