package constcond

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A reason says where a value was settled.
type reason struct {
	causes []values.Cause
	reads  []*flow.Step // of the variables among the causes
	// tests are the earlier branches that settle it, and writes the assignments and declarations.
	tests, writes []*flow.Step
	// partial says that the search for them was cut short.
	partial bool

	dereferences []*flow.Step // which a nil pointer would not have survived
	call         *flow.Step   // which returns a pointer in an interface
}

func reasonFor(fn *check.Func, s *flow.Step) reason { return newReason(fn.Constants().Values.Why(s)) }

func newReason(causes []values.Cause) reason {
	why := reason{causes: causes}
	for _, cause := range why.causes {
		why.partial = why.partial || cause.Partial
		if cause.Place.Var != nil {
			why.reads = append(why.reads, cause.Read)
		}
		for _, test := range cause.Tests {
			why.tests = append(why.tests, test.Branch())
		}
		why.writes = append(why.writes, cause.Writes...)
	}
	hasNoSyntax := func(s *flow.Step) bool { return !s.Cursor.Valid() }
	why.tests, why.writes = slices.DeleteFunc(why.tests, hasNoSyntax), slices.DeleteFunc(why.writes, hasNoSyntax)
	return why
}

// soleWrite returns the one assignment or declaration that settles the one variable, or nil.
func (why reason) soleWrite() *flow.Step {
	if len(why.causes) != 1 || len(why.reads) != 1 || len(why.tests) > 0 || len(why.writes) != 1 || why.partial {
		return nil
	}
	return why.writes[0]
}

// neverAssigned reports whether the value rests on one variable that keeps the value of its declaration.
func (why reason) neverAssigned() bool {
	write := why.soleWrite()
	return write != nil && len(check.Assignments(why.reads[0].Var)) == 0
}

// cutOff returns an assignment to the one variable that never runs, and the
// branch that keeps it from running. Both are nil unless that is so of them all.
func (why reason) cutOff(fn *check.Func) (assignment, branch *flow.Step) {
	if why.soleWrite() == nil {
		return nil, nil
	}
	known := fn.Constants()
	missed := check.Assignments(why.reads[0].Var)
	if len(missed) == 0 || slices.ContainsFunc(missed, known.Runs) {
		return nil, nil
	}
	branches := search.Before(missed[0], known.Runs).Steps
	if len(branches) != 1 || branches[0].Kind != flow.Branch {
		return nil, nil
	}
	return missed[0], branches[0]
}

// wrapsPointer returns the step that puts a pointer in the interface that the value rests on, or nil.
func (c condition) wrapsPointer() *flow.Step {
	operands := c.test().Args
	if write := c.why.soleWrite(); write != nil {
		operands = write.Args
	}
	for _, operand := range operands {
		if wrap, ok := operand.SSA.(*ssa.MakeInterface); ok && check.ZeroWord(wrap.X.Type()) == "nil" && operand.Args[0].Block != nil {
			return operand
		}
	}
	return nil
}

// comparesWithItself reports whether both sides of c are one expression.
func (c condition) comparesWithItself() bool {
	test := c.test()
	return len(c.why.causes) == 0 && isComparison(test) && test.Expr != nil && test.Args[0].Block != nil && test.Args[0].Expr == test.Args[1].Expr
}
