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
		Doc:     "it is the condition of a loop that it never ends, which loopinvariant reports",
		Example: "for i := 0; i < 10; j++ { ... }"},
	{Name: "unchanged-loop", Level: check.Strict, YieldsTo: "loopinvariant", Applies: check.Any(finding.skipsStuckLoop, finding.isAroundEndlessLoop),
		Doc:     "it belongs to a loop that never changes its condition, or is around one, which loopinvariant reports",
		Example: "for y := 0; y < 4; y++ { for x := 0; x < 4; y++ { ... } }"},
	{Name: "uninitialized", Level: check.Strict, YieldsTo: "uninit", Applies: finding.isUninits,
		Doc:     "the variable's value went to an inner :=, or a map is filled and never made, which uninit reports",
		Example: "var err error; if c { err := f(); log(err) }; if err != nil { ... }"},
	{Name: "nil-use", Level: check.Strict, YieldsTo: "nilderef", Applies: finding.followsReportedUse,
		Doc:     "a nil test comes below a dereference that nilderef reports",
		Example: "p, err := read(); n := p.n; if p == nil || err != nil { ... }"},
	{Name: "callee", Level: check.Strict, Applies: finding.restsOnCallee,
		Doc:     "only a callee's body decides it",
		Example: "c := newClient(); if c == nil { ... }"},
	{Name: "spelled-range", Level: check.Strict, Applies: func(f finding) bool { return f.kind == byType && (f.followsConstant(f.fn) || f.spellsOutRange(f.fn)) },
		Doc:     "a bound spells a range out, or is a named constant",
		Example: "var c byte = next(); if 0 <= c && c < 10 { ... }"},
	{Name: "ranges", Level: check.Strict, Applies: func(f finding) bool { return f.kind == byRange && !f.isExcludedCase(f.fn) },
		Doc:     "the ranges of numbers decide it, and it is not a case that the earlier cases leave no value for",
		Example: "if n > 5 && n > 3 { ... }"},
	{Name: "assertion", Level: check.Strict, Applies: finding.onlyAsserts,
		Doc:     "it only guards a panic, or makes sure that some branch has set a variable",
		Example: `if size < 0 { panic("negative") } // size is a uint`},
	{Name: "test", Level: check.Strict, Applies: finding.isAssertionOfTest,
		Doc:     "a test checks what is plain to see, or the same thing in two ways",
		Example: "if strings.ToUpper(s) != strings.ToUpper(s) { t.Fail() }"},
	{Name: "far-nil-test", Level: check.Strict, Applies: func(f finding) bool { return f.kind == lateNilTest && !f.hidesNilCase(f.fn) },
		Doc:     "a test for not nil is far below a dereference",
		Example: "p.Start(); ...; if p != nil { p.Stop() }"},
	{Name: "read-back", Level: check.Strict, Applies: finding.readsBack,
		Doc:     "it tests what was just stored in memory, as if another goroutine might change it",
		Example: "s.ready = true; if s.ready { ... }"},
	{Name: "stored-comparison", Level: check.Strict, Applies: func(f finding) bool { return f.kind == stored && !f.isStoredSlip() },
		Doc:     "a comparison is stored or returned, and is not of a lost error, a flag that is never set or a pointer in an interface",
		Example: "if n == 0 { return n == 0 }"},
	{Name: "what-is-left", Level: check.Strict, Applies: finding.namesWhatIsLeft,
		Doc:     "it only spells out the case that is left",
		Example: "if done { ... } else if !done { ... }"},
	{Name: "setting", Level: check.Strict, Applies: finding.isThereToBeEdited,
		Doc: "a value is there to be edited: the variable has a name like debug, starts from a named constant, or is given a number or a " +
			"text and keeps it",
		Example: `mode := "fast"; if mode == "fast" { ... }`},
	{Name: "first-of-series", Level: check.Strict, Applies: func(f finding) bool { return f.kind == assigned && f.wrapsPointer() == nil && f.isFirstOfSeries() },
		Doc:     "it is the first of a series of like tests, while a flag still has its first value",
		Example: "first := true; if !first { sep() }; first = false; if !first { sep() }"},
	{Name: "fills-if-nil", Level: check.Strict, Applies: finding.fillsAgain,
		Doc:     "it only gives a value to what is nil, and an earlier assignment decides it",
		Example: "if m == nil { m = make(M) }; ...; if m == nil { m = make(M) }"},
	{Name: "cuts-nothing-off", Level: check.Strict, Applies: finding.isHarmless,
		Doc:     "no code depends on the outcome that it never has",
		Example: `if ready { return }; ...; if ready { panic("unreachable") }`},
	{Name: "same-mistake", Level: check.Strict, Applies: check.Any(finding.followsFromAnother, finding.repeatsMistake),
		Doc:     "another condition is reported that is part of it, rests on it, or rests on the same assignment",
		Example: "if err != nil { return }; failed := err != nil; if failed { ... }"},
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

func (f finding) fillsAgain() bool {
	return f.kind >= retested && len(f.why.writes) > 0 && f.onlyFills(f.fn) && !f.isResetEachPass()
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
	case retested:
		return f.namesEqualConstant(f.fn)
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
