package claim

import (
	"go/ast"

	"github.com/flowvet/flowvet/framework/flow"
)

// A Proposition is what a claim says of executions, in a form that a run of the
// program can contradict. The oracle has one experiment for each type in this file.
type Proposition interface{ proposition() }

// NeverRead says that nothing depends on the value that Store stores.
type NeverRead struct {
	Store *flow.Step
	// FeedsItself says that the value is read, but only to update its own variable.
	FeedsItself bool
}

// HasOutcome says that a condition always has one value. For a case of a switch
// with a tag, the value is whether the case matches.
type HasOutcome struct {
	Condition ast.Expr
	Outcome   bool
}

// IsZero says that each of Values yields nil, or its type's other zero value.
type IsZero struct {
	Values []*flow.Step
	// Once, if set, limits this to the first time after that edge was taken.
	Once flow.Edge
}

// Repeats says that one of Earlier has always run before Step, and that Step
// yields the same value as the latest of them.
type Repeats struct {
	Step    *flow.Step
	Earlier []*flow.Step
	// Holder, if not nil, is in scope at Step and has that value too.
	Holder *flow.Var
}

// Invariant says that Expr has the same value on all passes of one run of Loop.
type Invariant struct {
	Expr ast.Expr
	Loop *flow.Loop
}

// NeverCompletes says that Step panics or blocks for ever.
type NeverCompletes struct {
	Step *flow.Step
	// Once, if set, limits this to the first time after that edge was taken.
	Once flow.Edge
}

// IsLocked says that a mutex is locked, or that it is not, whenever a run gets to a statement.
type IsLocked struct {
	// Mutex is the receiver of one of its calls.
	Mutex  ast.Expr
	Locked bool
	// At is in the statement. If it is the function's body, it stands for the closing brace.
	At ast.Node
	// OnReturn says that this holds after the statement, and after the deferred calls.
	OnReturn bool
}

// NeverReleased says that nothing releases what the call at Acquire opens.
type NeverReleased struct{ Acquire *flow.Step }

// Untestable stands in for a proposition where no run can contradict the claim.
type Untestable struct{ Reason string }

// OnSomePath is the proposition of a claim that only [May] hold.
var OnSomePath = Untestable{"it is about some path, which no run has to take"}

func (NeverRead) proposition()      {}
func (HasOutcome) proposition()     {}
func (IsZero) proposition()         {}
func (Repeats) proposition()        {}
func (Invariant) proposition()      {}
func (NeverCompletes) proposition() {}
func (IsLocked) proposition()       {}
func (NeverReleased) proposition()  {}
func (Untestable) proposition()     {}
