package constcond

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A kind says what decides a condition.
type kind uint8

const (
	swapped       kind = iota // the operand before it, as if && and || were mixed up
	byType                    // the limits of a type
	byRange                   // other ranges
	plainSlip                 // an operand that is written twice, or a nil pointer in an interface
	lateNilTest               // an earlier dereference
	stored                    // anything else, but it is no branch
	retested                  // an earlier test
	setting                   // a variable that starts from a named constant
	chosen                    // one that is given a number or a text
	neverAssigned             // one that keeps the constant of its declaration
	assigned                  // other assignments
)

func (c condition) kind(fn *check.Func) kind {
	switch {
	case c.defeatsEarlierOperand():
		return swapped
	case c.byType:
		return byType
	case c.byRange:
		return byRange
	case c.comparesWithItself() || c.repeatsOperand(fn) || c.why.call != nil:
		return plainSlip
	case len(c.why.dereferences) > 0:
		return lateNilTest
	case !c.isBranch():
		return stored
	case len(c.why.tests) > 0:
		return retested
	case c.comparesSettings(fn):
		return setting
	case c.restsOnChosenValue(fn):
		return chosen
	case c.why.neverAssigned() && fn.Constants().Value(c.why.reads[0]).IsConstant():
		return neverAssigned
	}
	return assigned
}

// A finding is a condition among those of its function.
type finding struct {
	condition
	*conditions
	kind kind
}

var rules = check.Rules[finding]{
	{Name: "endless-loop", Level: check.Silent, YieldsTo: "loopinvariant", Applies: func(f finding) bool { return f.stuckLoop() != nil && f.outcome },
		Doc: "it is the condition of a loop that it never ends, which loopinvariant reports"},
	{Name: "unchanged-loop", Level: check.Strict, YieldsTo: "loopinvariant", Applies: finding.skipsStuckLoop,
		Doc: "it is the condition of a loop that never runs and never changes it, which loopinvariant reports"},
	{Name: "further-operand", Level: check.Strict, Applies: finding.followsFromAnother,
		Doc: "another operand of the condition is reported, or of one that it rests on"},
	{Name: "uninitialized", Level: check.Strict, YieldsTo: "uninit", Applies: finding.isUninits,
		Doc: "the variable's value went to an inner :=, or a map is filled and never made, which uninit reports"},
	{Name: "nil-use", Level: check.Strict, YieldsTo: "nilderef", Applies: finding.followsReportedUse,
		Doc: "a nil test comes below a dereference that nilderef reports"},
	{Name: "around-endless-loop", Level: check.Strict, YieldsTo: "loopinvariant", Applies: finding.isAroundEndlessLoop,
		Doc: "it is in a loop around one that never ends"},
	{Name: "callee", Level: check.Strict, Applies: finding.restsOnCallee,
		Doc: "only a callee's body decides it, as with a nil test of a constructor's result"},
	{Name: "spelled-range", Level: check.Strict, Applies: func(f finding) bool { return f.kind == byType && (f.followsConstant(f.fn) || f.spellsOutRange(f.fn)) },
		Doc: "a bound spells a range out, as in 0 <= c && c < 10 for a byte, or is a named constant"},
	{Name: "ranges", Level: check.Strict, Applies: func(f finding) bool { return f.kind == byRange && !f.isExcludedCase(f.fn) },
		Doc: "ranges decide it, and it is no case that the earlier ones leave no value for"},
	{Name: "assertion", Level: check.Strict, Applies: finding.onlyAsserts,
		Doc: "it only guards a panic, or makes sure that some branch has set a variable"},
	{Name: "test", Level: check.Strict, Applies: finding.isAssertionOfTest,
		Doc: "a test checks what is plain to see, or the same thing in two ways, or would fail every time"},
	{Name: "far-nil-test", Level: check.Strict, Applies: func(f finding) bool { return f.kind == lateNilTest && !f.hidesNilCase(f.fn) },
		Doc: `a "p != nil" is far below a dereference of p`},
	{Name: "read-back", Level: check.Strict, Applies: finding.readsBack,
		Doc: "it tests what was just stored in memory, as if another goroutine might change it"},
	{Name: "stored-comparison", Level: check.Strict, Applies: func(f finding) bool { return f.kind == stored && !f.isStoredSlip() },
		Doc: "a comparison is stored or returned, and is not of a lost error, a flag that is never set or a pointer in an interface"},
	{Name: "what-is-left", Level: check.Strict, Applies: finding.namesWhatIsLeft,
		Doc: `it only spells out what is left, as a last case or "else if !done" does`},
	{Name: "equal-constant", Level: check.Strict, Applies: func(f finding) bool { return f.kind == retested && f.namesEqualConstant(f.fn) },
		Doc: "an earlier statement has made the test with another constant of the same value"},
	{Name: "setting", Level: check.Strict, Applies: finding.isThereToBeEdited,
		Doc: `the variable is there to be edited: it has a name like debug, starts from a named constant, or is given true, a number or a text and keeps it, as in mode := "fast"`},
	{Name: "first-of-series", Level: check.Strict, Applies: func(f finding) bool { return f.kind == assigned && f.wrapsPointer() == nil && f.isFirstOfSeries() },
		Doc: "it is the first of a series of like tests, while a flag still has its first value"},
	{Name: "cuts-nothing-off", Level: check.Strict, Applies: finding.isHarmless,
		Doc: "no code depends on the outcome that it never has"},
	{Name: "same-mistake", Level: check.Strict, Applies: finding.repeatsMistake,
		Doc: "another condition is reported that rests on it, or on the same assignment"},
}

func (f finding) skipsStuckLoop() bool {
	return f.stuckLoop() != nil && !f.stuckLoop().Contains(f.untaken())
}

func (f finding) onlyAsserts() bool {
	switch f.kind {
	case byType:
		return f.isBranch() && f.onlyPanics()
	case neverAssigned:
		return f.isAssertion()
	case assigned:
		return f.confirmsAssignments(f.fn)
	}
	return false
}

func (f finding) isAssertionOfTest() bool {
	if f.kind < plainSlip || !f.fn.InTest() {
		return false
	}
	isOfOneVariable := len(f.why.causes) == 1 && len(f.why.reads) == 1 && f.isBranch()
	return !isOfOneVariable || f.failsTest() || f.kind == assigned || f.fn.InExample() && f.why.neverAssigned()
}

func (f finding) readsBack() bool {
	return f.kind >= stored && slices.ContainsFunc(f.why.writes, func(s *flow.Step) bool { return s.Var == nil || s.Aliased })
}

func (f finding) isStoredSlip() bool {
	losesError := len(f.why.tests) > 0 && f.testsError() && f.followsFallibleCall(f.fn)
	return f.wrapsPointer() != nil || losesError ||
		f.why.neverAssigned() && !f.comparesSettings(f.fn) && f.fn.Constants().Value(f.why.reads[0]).IsZero() && !f.isSwitchedByHand(f.fn)
}

func (f finding) namesWhatIsLeft() bool {
	return f.kind >= retested && f.outcome && check.IsCase(f.step) && len(f.why.writes) == 0 || f.kind == retested && f.spellsOutTheRest()
}

func (f finding) isThereToBeEdited() bool {
	switch f.kind {
	case setting: // unless it is a count that its loop was meant to run down
		loop := f.step.Block.Loop
		return !f.why.neverAssigned() || loop == nil || loop.Contains(f.why.writes[0].Block) || loop.Contains(f.untaken())
	case neverAssigned:
		return f.isSwitchedByHand(f.fn)
	}
	return f.kind == chosen
}

func (f finding) isHarmless() bool {
	switch f.kind {
	case retested:
		return !f.testsError() && !f.cutsCodeOff(f.fn)
	case setting:
		return !f.cutsCodeOff(f.fn)
	case assigned:
		return f.wrapsPointer() == nil && !f.isResetEachPass() && !f.cutsCodeOff(f.fn)
	}
	return false
}
