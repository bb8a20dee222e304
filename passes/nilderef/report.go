package nilderef

import (
	"fmt"
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
)

// certainClaim says that a use always fails.
func (fn *function) certainClaim(use harm.Harm) claim.Claim {
	if use.Operand.Kind == flow.Const {
		var proposition claim.Proposition = claim.NeverCompletes{Step: use.Step}
		if use.Step.Kind != flow.Call {
			proposition = claim.Untestable{Reason: "a defer or go statement completes, and its call panics later"}
		}
		return claim.Claim{
			Step: use.Step, Statement: "an argument is nil, so " + fn.DescribeHarm(use),
			Proposition: proposition,
			Evidence: claim.Evidence{Details: func() ([]claim.Note, string) {
				return nil, "Every path through " + use.Callee.Name() + " dereferences that parameter."
			}},
		}
	}
	cause := fn.Constants().Values.Why(use.Operand)[0]
	return claim.Claim{
		Step:        use.Operand,
		Statement:   fmt.Sprintf("%s is always nil here, so %s", check.Text(use.Operand), fn.DescribeHarm(use)),
		Cause:       fn.certainCause(use, cause),
		Notes:       check.CauseNotes(cause),
		Proposition: claim.IsZero{Values: []*flow.Step{use.Operand}},
		Evidence:    evidenceOf(cause.Place),
	}
}

func (fn *function) certainCause(use harm.Harm, cause values.Cause) string {
	switch {
	case cause.Partial:
		return ""
	case len(cause.Tests) == 0 && len(cause.Writes) > 0 && cause.Writes[0].Cursor.Valid():
		lines, _ := fn.Lines(cause.Writes)
		return fmt.Sprintf("%s is set to nil on %s", cause.Place, lines)
	case len(cause.Tests) != 1 || len(cause.Writes) > 0 || !cause.Tests[0].Branch().Cursor.Valid():
		return ""
	}
	test := cause.Tests[0]
	if !test.Branch().Implicit && check.WholeCondition(test.Branch().Cursor).Contains(use.Operand.Cursor) {
		return fmt.Sprintf("it is evaluated when %s is %t, as if && and || were mixed up", check.Text(test.Branch()), test.Outcome())
	}
	return "it is only reached when " + fn.outcome(test)
}

// outcome words an edge, as in "p == nil on line 9 is true".
func (fn *function) outcome(e flow.Edge) string {
	line := fn.Line(e.Branch().Pos())
	if check.MatchesNoCase(e) {
		return fmt.Sprintf("no case up to line %d matches", line)
	} else if _, isClause := e.Branch().Syntax().(*ast.CaseClause); isClause {
		return fmt.Sprintf("the case on line %d matches", line)
	}
	return fmt.Sprintf("%s on line %d is %t", check.Text(e.Branch()), line, e.Outcome())
}

func evidenceOf(place values.Place) claim.Evidence {
	return claim.Evidence{Var: place.Var, Expr: place.Expr, Avoid: place.AssignedBy}
}

// pathClaim says that a use fails on the path of f.
func (fn *function) pathClaim(f finding) claim.Claim {
	name, harms := f.name(), fn.DescribeHarm(f.use)
	c := claim.Claim{Step: f.End, Certainty: claim.May, Witness: f.Path, Proposition: claim.OnSomePath, Evidence: evidenceOf(f.place)}
	if f.use.Kind == harm.Closure {
		c.At = f.use.Inner.Operand
	}
	condition, edge := fn.condition(f), f.edge
	if f.kind != nilTest {
		edge = f.failureEdge()
	}
	if fn.staysNil(f) {
		c.Certainty, c.Statement = claim.When, fmt.Sprintf("%s is nil here when %s, so %s", name, condition, harms)
		c.Proposition = claim.Untestable{Reason: "no branch shows at once whether the operation failed"}
		if f.kind == nilTest || f.testsAtOnce(edge) {
			c.Proposition = claim.IsZero{Values: []*flow.Step{f.End}, Once: edge}
		}
	} else {
		c.Statement = fmt.Sprintf("%s may be nil here when %s, and then %s", name, condition, harms)
	}
	if f.kind == failedCall || f.kind == missingResult {
		c.Evidence.Basis = fn.basisOf(f)
		c.Evidence.Details = func() ([]claim.Note, string) { return nil, fn.describeCallee(f) }
	}
	c.Cause, c.Notes = fn.pathCause(f, edge), fn.pathNotes(f, edge)
	return c
}

// condition words when the place of f is nil.
func (fn *function) condition(f finding) string {
	line := fn.Line(f.start.Pos())
	switch f.kind {
	case nilTest:
		return fn.outcome(f.edge)
	case nilStore:
		return fmt.Sprintf("line %d has set it to nil", line)
	case failedWalk:
		return "the walk passes an error"
	case leftNil:
		return fmt.Sprintf("it comes from line %d", line)
	case nilByCallee:
		return fmt.Sprintf("%s on line %d has set it to nil", calleeName(f.start), line)
	case lazyField:
		return "nothing has filled it yet"
	case unfilled:
		return calleeName(f.start) + " returns false"
	case missingResult:
		if !typesx.ReturnsError(f.start.SSA.(*ssa.Call).Call.Signature()) {
			return calleeName(f.start) + " returns nil"
		}
		return calleeName(f.start) + " returns no error"
	case failedCall:
		return calleeName(f.start) + " fails"
	}
	switch f.start.SSA.(type) {
	case *ssa.TypeAssert:
		return fmt.Sprintf("the type assertion on line %d fails", line)
	case *ssa.Lookup:
		return fmt.Sprintf("the lookup on line %d finds nothing", line)
	}
	return fmt.Sprintf("the channel on line %d is closed", line)
}

// describeCallee says how it is known that the callee of f can give nil.
func (fn *function) describeCallee(f finding) string {
	name := calleeName(f.start)
	switch {
	case f.kind == missingResult && f.missing.Model != "":
		return "Nothing on this path tests the result."
	case f.kind == missingResult && !fn.Target(f.start).InView():
		return "In this package's only implementation, " + f.missing.Chain.String() + "."
	case f.kind == missingResult:
		return f.missing.Chain.String() + "."
	case f.nilOnFailure == onAll:
		return "The body of " + name + " shows that this result is nil whenever it fails."
	case f.nilOnFailure == onSome || f.failure != nil:
		return "The body of " + name + " shows that this result is nil on some of its failures."
	}
	return "By Go's convention, a function that fails gives nil for this result."
}

// basisOf cites the model that says that the callee of f can give nil, if one does.
func (fn *function) basisOf(f finding) string {
	if m := fn.Calls.Models.Func(f.start.Callee()); f.kind == failedCall && m.Is(models.NilOnFailure|models.ZeroIfFalse) {
		return m.Cite("this result is nil when it fails")
	}
	return f.missing.Model
}

func calleeName(call *flow.Step) string {
	if syntax, ok := call.Syntax().(*ast.CallExpr); ok {
		if _, literal := syntax.Fun.(*ast.FuncLit); !literal {
			return check.ExprText(syntax.Fun)
		}
	}
	return "the call"
}

// pathCause names what lets the nil through. edge is where the function finds it out, if it does.
func (fn *function) pathCause(f finding, edge flow.Edge) string {
	switch {
	case f.kind == missingResult:
		return fn.missingCause(f)
	case f.kind == unfilled:
		return "it sets " + f.name() + " only if it finds a match"
	case f.kind == leftNil:
		return "that makes the object without it"
	case f.kind == lazyField:
		return fn.LineFrom(f.start.Pos(), f.elsewhere.Pos()) + " fills it only on demand"
	case f.kind == nilStore || f.kind == nilByCallee:
		return "nothing on the way assigns or tests it"
	case edge.From == nil && f.status == nil:
		return "nothing tests for that"
	case edge.From == nil && slices.ContainsFunc(f.Path, func(e flow.Edge) bool { return e.Branch() != nil && reads(e.Branch(), f.status.Var) }):
		return "the tests of " + f.status.Var.Name + " let some failures through"
	case edge.From == nil:
		return f.status.Var.Name + " is not tested before this use"
	}
	switch inside := f.isWithin(edge); {
	case f.kind == nilTest && bodyAlong(edge) != nil && !inside:
		return "that branch neither leaves nor assigns it"
	case f.kind == nilTest:
		return ""
	case inside:
		return "it is reached when " + fn.outcome(edge)
	}
	return fmt.Sprintf("the function goes on when %s", fn.outcome(edge))
}

func (fn *function) missingCause(f finding) string {
	last, who := f.missing.Chain[len(f.missing.Chain)-1], "it"
	if len(f.missing.Chain) > 1 {
		who = last.In
	}
	if f.missing.Model != "" {
		return "the model of " + last.In + " says that it can return nil"
	} else if f.lone != nil {
		return last.In + " returns nil on " + fn.LineFrom(f.start.Pos(), last.Pos)
	} else if !last.Pos.IsValid() {
		return who + " can return nil with a nil error"
	}
	return who + " returns nil with a nil error on " + fn.LineFrom(f.start.Pos(), last.Pos)
}

func reads(s *flow.Step, v *flow.Var) bool {
	return slices.ContainsFunc(check.Reads(s), func(read *flow.Step) bool { return read.Var == v })
}

func (fn *function) pathNotes(f finding, edge flow.Edge) (notes []claim.Note) {
	switch f.kind {
	case nilTest:
	case lazyField:
		notes = append(notes, claim.Note{At: f.elsewhere, Text: "it is filled here, if it is nil"})
	case unfilled, leftNil:
		notes = append(notes, claim.Note{Role: claim.Cause, Step: f.start, Text: "this leaves " + f.name() + " nil"})
	case nilByCallee:
		notes = append(notes,
			claim.Note{Role: claim.Cause, Step: f.start, Text: "this sets " + f.name() + " to nil"},
			claim.Note{At: f.elsewhere, Text: "it is set to nil here"})
	default:
		notes = append(notes, claim.Note{Role: claim.Cause, Step: f.write, Text: f.name() + " gets its value here"})
	}
	if edge.From != nil && edge.Branch().Cursor.Valid() {
		note := claim.Note{Role: claim.Waypoint, Step: edge.Branch(), At: check.Keyword(edge.Branch().Syntax()), Edge: edge, Text: "the failure is found here"}
		if f.kind == nilTest {
			note.Role, note.Text = claim.Test, "tested here"
		}
		notes = append(notes, note)
	}
	if f.kind == missingResult {
		return append(notes, check.ChainNotes(f.missing.Chain)...)
	}
	return append(notes, check.ChainNotes(f.failure)...)
}

// directClaim says that the result of a call, which may be nil, is used at once.
func (fn *function) directClaim(f finding) claim.Claim {
	use := f.use
	return claim.Claim{
		Step: use.Operand, Certainty: claim.May, Proposition: claim.OnSomePath,
		Statement: fmt.Sprintf("%s may be nil, and then %s", check.Text(use.Operand), fn.DescribeHarm(use)),
		Cause:     fn.missingCause(f),
		Notes:     check.ChainNotes(f.missing.Chain),
		Evidence:  claim.Evidence{Basis: f.missing.Model, Details: func() ([]claim.Note, string) { return nil, fn.describeCallee(f) }},
	}
}
