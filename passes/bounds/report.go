package bounds

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

func (c *checker) report(f finding) {
	found := claim.Claim{Step: f.access, Witness: f.path, Notes: f.notes()}
	access := check.Text(f.access)
	if f.inCallee != nil {
		access = check.Text(f.inCallee) + " in " + f.access.Callee().Name()
		found.Notes = append(found.Notes, claim.Note{At: f.inCallee, Text: fmt.Sprintf("this needs %s", f.requirement)})
	} else if f.access.Kind == flow.Call {
		found.Evidence.Basis = c.Calls.Models.Func(f.access.Callee()).Cite(fmt.Sprintf("it needs %d bytes", f.x.fixed))
	}
	switch {
	case f.always && f.assumed:
		found.Certainty, found.Proposition = claim.May, claim.Untestable{Reason: "it assumes that the calls in between leave the field alone"}
		found.Statement = access + " is out of range, unless a call has changed " + check.Text(f.y.step)
		found.Cause = c.values(f)
	case f.always:
		found.Statement, found.Cause = access+" is always out of range", c.values(f)
		found.Proposition = claim.NeverCompletes{Step: f.access}
	case f.at == nil:
		write := f.writes[0]
		found.Certainty, found.Statement = claim.When, access+" is out of range on the first pass of the loop"
		found.Cause = fmt.Sprintf("%s starts at %s", write.Var, check.ExprText(write.Assigned()))
		found.Proposition = claim.NeverCompletes{Step: f.access, Once: f.path[0]}
	default:
		verb := "is"
		if found.Certainty = claim.When; !f.forced || f.assumed || f.mayFitCapacity {
			found.Certainty, verb = claim.May, "may be"
		}
		found.Statement = fmt.Sprintf("%s %s out of range when %s", access, verb, f.at)
		found.Cause, found.Proposition, found.UnsafeFixes = c.blame(f), f.proposition(), c.tightenTest(f)
	}
	found.Evidence.Details = func() (notes []claim.Note, conclusion string) {
		for _, o := range [...]operand{f.x, f.y} {
			if o.step != nil && f.always {
				for _, cause := range c.Intervals().Why(o.step) {
					notes = append(notes, check.CauseNotes(cause)...)
				}
			}
		}
		return notes, fmt.Sprintf("%s needs %s.", access, f.requirement)
	}
	c.Report(found)
}

// blame names the test, and what it does about the boundary.
func (c *checker) blame(f finding) string {
	branch := f.at.edge.Branch()
	test := fmt.Sprintf("the test %s on line %d", check.Text(branch), c.Line(branch.Pos()))
	switch {
	case f.direction < 0 && f.cut != nil:
		return fmt.Sprintf("%s lets that through, and line %d makes it shorter", test, c.Line(f.cut.Pos()))
	case f.direction < 0:
		return test + " lets that through"
	case f.forced:
		return test + " allows for that, but does not keep it from here"
	}
	return test + " allows for that, and this is not under it"
}

// proposition can be tested only if the edge lets nothing but failing values through.
func (f finding) proposition() claim.Proposition {
	switch {
	case !f.forced || f.assumed || f.mayFitCapacity:
		return claim.OnSomePath
	case f.direction != 0:
		return claim.Untestable{Reason: "it is about one of the values that a branch lets through"}
	}
	return claim.NeverCompletes{Step: f.access, Once: f.at.edge}
}

// values says what the operands are on every execution, and where they got that.
func (c *checker) values(f finding) string {
	known := everyPath{c.Intervals(), f.access}
	var facts []string
	for _, o := range [...]operand{f.x, f.y} {
		value := o.value(known)
		if o == f.x && value.String() == intervals.AtLeast(0).String() {
			continue // so is every index that works
		}
		if f.assumed && f.at == nil && o == f.y {
			value = operand{step: f.writes[0].Args[1]}.value(known)
		}
		if o.step != nil && o.step.Kind != flow.Const && value != intervals.Limits(o.step) && value.String() != "unknown" {
			facts = append(facts, fmt.Sprintf("%s is %s", o, value))
		} else if o.step == nil && o.fixed > 0 {
			facts = append(facts, fmt.Sprint("the length is ", o.fixed))
		}
	}
	text := check.List(facts)
	if !f.assumed && !f.fails(valuesOnly{known}) {
		text = fmt.Sprintf("it needs %s, which is never so", f.requirement)
	}
	if f.at != nil {
		return fmt.Sprintf("%s after the test on line %d", text, c.Line(f.at.edge.Branch().Pos()))
	}
	if len(f.writes) > 0 {
		lines, _ := c.Lines(f.writes)
		text += ", from " + lines
	}
	if slices.ContainsFunc(f.writes, c.makesOnlyCapacity) {
		text += ", which makes only capacity"
	}
	return text
}

// valuesOnly hides the differences.
type valuesOnly struct{ facts }

func (valuesOnly) Difference(_, _ *flow.Step) intervals.Value { return intervals.Domain().Top() }

func (c *checker) makesOnlyCapacity(write *flow.Step) bool {
	call, ok := write.Assigned().(*ast.CallExpr)
	return ok && names.Called(call) == "make" && len(call.Args) == 3 && check.IsZero(c.Info, call.Args[1])
}

func (f finding) notes() (notes []claim.Note) {
	if f.at != nil {
		test := f.at.edge.Branch()
		notes = append(notes, claim.Note{Role: claim.Test, Step: test, Edge: f.at.edge, Text: fmt.Sprintf("this is %t when %s", f.at.edge.Outcome(), f.at)})
	}
	for _, write := range f.writes {
		notes = append(notes, claim.Note{Role: claim.Cause, Step: write, Text: check.Text(write) + " gets its value here"})
	}
	return notes
}

// String returns "len(s) is 2" or "i is len(s) - 1".
func (b boundary) String() string {
	x, y := operand{step: b.x}, operand{step: b.y}
	switch {
	case b.isConstant():
		return fmt.Sprintf("%s is %d", x, fixedValue(b.y)+b.difference)
	case b.difference < 0:
		return fmt.Sprintf("%s is %s - 1", x, y)
	case b.difference > 0:
		return fmt.Sprintf("%s is %s + 1", x, y)
	}
	return fmt.Sprintf("%s equals %s", x, y)
}

// String returns "i < len(s)" or "0 <= i".
func (r requirement) String() string {
	if r.most < 0 {
		return fmt.Sprintf("%s < %s", r.x, r.y)
	}
	return fmt.Sprintf("%s <= %s", r.x, r.y)
}

func (o operand) String() string {
	switch {
	case o.step == nil:
		return fmt.Sprint(o.fixed)
	case o.step.Kind == flow.Const:
		return fmt.Sprint(fixedValue(o.step))
	case values.HasLength(o.step.Type()):
		return "len(" + check.Text(o.step) + ")"
	}
	return check.Text(o.step)
}

// tightenTest mends a comparison of a length with an index that is off by one.
func (c *checker) tightenTest(f finding) []analysis.SuggestedFix {
	test, ok := f.at.edge.Branch().Args[0].Syntax().(*ast.BinaryExpr)
	if !ok || f.direction >= 0 || f.cut != nil || c.Info.Types[test.X].Value != nil || c.Info.Types[test.Y].Value != nil {
		return nil
	}
	other, known := map[token.Token]token.Token{token.LSS: token.LEQ, token.LEQ: token.LSS, token.GTR: token.GEQ, token.GEQ: token.GTR}[test.Op]
	if isStrict := test.Op == token.LSS || test.Op == token.GTR; !known || isStrict == f.at.edge.Outcome() {
		return nil
	}
	return suggest.Replace(c.Func, fmt.Sprintf("Use %s for %s", other, test.Op), other.String(), &ast.Ident{NamePos: test.OpPos, Name: test.Op.String()})
}
