package claim

import (
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
)

// A Note says a few words about a place that bears on a claim.
type Note struct {
	Role Role
	// Text may be empty among the [Evidence.Details]. Then explain says what Step does.
	Text string

	// Step may be nil, as for a place in another function. Then no path leads there.
	Step *flow.Step
	// At is the place. If it is nil, that is the syntax of Step.
	At analysis.Range
	// Edge, if set, is the way out of the block of Step that the note is about.
	Edge flow.Edge
}

// Range returns the place that n is about.
func (n Note) Range() analysis.Range {
	if n.At != nil {
		return n.At
	}
	return n.Step
}

// A Role says how a note bears on its claim, and so how the evidence shows it.
type Role uint8

const (
	// Context is only listed.
	Context Role = iota

	// Cause is where the value is declared, assigned, computed or acquired.
	// The evidence has a path from there to the claim's step.
	Cause
	// Test is like Cause, for a branch that finds the value out.
	Test
	// Waypoint is a step or an edge that those paths go through, if they can.
	Waypoint

	// Overwrite is where the value is replaced.
	// The evidence has a path from the claim's step to there.
	Overwrite
	// Exit is like Overwrite, for where the function or the value's scope ends.
	Exit
	// Use is like Overwrite, for where the value is used or computed.
	Use

	// Source is where a cause or an operand gets its own value. It is listed.
	Source
	// Missed is an assignment whose value does not get to the claim's step. It is listed.
	Missed

	roles
)

// Evidence is what explain and the hover need beyond a claim's notes and witness.
type Evidence struct {
	// Facts is the analysis that proves the claim. If it is empty, it is filled
	// in with the check's when the claim is reported.
	Facts Analysis
	// Var or Expr, if either is set, is what the claim is about.
	Var  *flow.Var
	Expr *flow.Expr

	// Avoid picks the steps that a path to or from a note must not cross.
	// If it is nil, they are those that may change Var or Expr.
	Avoid func(*flow.Step) bool
	// Basis, if not empty, is a sentence about the model or the guess from a name that the claim rests on.
	Basis string

	// Details, if not nil, returns notes that are not worth a related position,
	// and a sentence that sums the evidence up. Only explain pays for it. A note
	// here replaces one of the claim's with the same step and role, and one with
	// the role Context on the claim's own step words that step.
	Details func() (notes []Note, conclusion string)
}

// AvoidNothing is the [Evidence.Avoid] that lets a path cross any step.
func AvoidNothing(*flow.Step) bool { return false }

// An Analysis is a choice of explain's -analysis flag.
type Analysis string

// The analyses whose facts explain can show.
const (
	Live        Analysis = "live"
	Reaching    Analysis = "reaching"
	Available   Analysis = "available"
	Busy        Analysis = "busy"
	Initialized Analysis = "initialized"
	Constants   Analysis = "constants"
	Intervals   Analysis = "intervals"
	Nil         Analysis = "nil"
	Held        Analysis = "held"
)
