package bounds

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A kind says how the function shows that an access can fail.
type kind uint8

const (
	certain   kind = iota // always, on the first pass, or by one at a test of its very operands
	carriesOn             // a test finds the fault, and the code goes on
	notEmpty              // a test only tells that a length is not zero
	tooFew                // a test lets too small a length through
	negative              // a test of a lower limit lets too small an index through
	lookAhead             // a test of an index lets through one that is too large for an access near it
)

func (f finding) kind() kind {
	switch {
	case f.always || f.at == nil || f.isOffByOne():
		return certain
	case f.direction >= 0:
		return carriesOn
	case f.at.asksIfEmpty():
		return notEmpty
	case f.at.countsElements():
		return tooFew
	case f.at.isConstant() && f.at.others > 0:
		return negative
	}
	return lookAhead
}

// isAtTest reports whether f holds only at the boundary of a test.
func (f finding) isAtTest() bool { return !f.always && f.at != nil }

var rules = check.Rules[finding]{
	{Name: "nil-slice", Level: check.Silent, YieldsTo: "uninit", Applies: func(f finding) bool { return !f.isAtTest() && f.c.isNil(f.list()) },
		Doc: "the slice is nil, and uninit or nilderef says why"},
	{Name: "never-negative", Level: check.Silent, YieldsTo: "constcond", Applies: finding.followsTestOfSign,
		Doc: "the test is len(s) >= 0, which constcond reports"},
	{Name: "capacity", Level: check.Silent, Applies: func(f finding) bool { return f.isAtTest() && f.mayFitCapacity && f.c.mayGrow(f.access) },
		Doc: "a slice expression may be meant to reach into the capacity"},
	{Name: "two-searches", Level: check.Silent, Applies: func(f finding) bool { return f.isAtTest() && f.at.comparesSearches() },
		Doc: "two searches, as by strings.Index, are taken to find different positions"},
	{Name: "loop-ends-before", Level: check.Silent, Applies: func(f finding) bool { return f.kind() != certain && f.at.leavesLoop() && f.excess > 1 },
		Doc: "a loop would end before its index gets that far"},
	{Name: "unfollowed-test", Level: check.Silent, Applies: finding.mayBeRuledOut,
		Doc: "the function takes a remainder of the tested value, steps it by more than one, or has searched the text that it splits"},

	{Name: "meant-to-panic", Level: check.Strict, Applies: func(f finding) bool { return f.c.isMeantToPanic(f) },
		Doc: "the access is there to panic, such as _ = s[n] or []T{}[0]"},
	{Name: "fixed-data", Level: check.Strict, Applies: func(f finding) bool {
		return f.kind() != certain && (f.c.InTest() || isMatchOfPattern(f.list()))
	},
		Doc: "a test's data, or the groups of a regular expression, may fix the length"},
	{Name: "may-stop", Level: check.Strict, Applies: func(f finding) bool { return f.kind() == carriesOn && f.mayEndOnTheWay() },
		Doc: "the branch of a failed test calls something that may be meant to stop there"},
	{Name: "needless-test", Level: check.Strict, Applies: func(f finding) bool { return f.kind() == carriesOn && !f.isOverlooked() && !f.fallsOutOfArm() },
		Doc: `the use comes after "if len(s) > 0 { ... }", or only some path reaches it after a failed test or after a loop has run out`},
	{Name: "leaves-at-times", Level: check.Suspect, Applies: func(f finding) bool { return f.kind() == carriesOn && !f.isOverlooked() },
		Doc: "the branch for a failed test leaves on some of its paths, and goes on to the access on others"},
	{Name: "not-empty", Level: check.Suspect, Applies: func(f finding) bool { return f.kind() == notEmpty && f.c.splitOf(values.Innermost(f.at.x)) == nil },
		Doc: "s[1] follows a test that s is not empty, and s does not come from Split"},
	{Name: "count-in-data", Level: check.Suspect, Applies: func(f finding) bool { return f.kind() == tooFew && !f.forced && f.testsElements() },
		Doc: "the first elements may say how many follow"},
	{Name: "after-search", Level: check.Strict, Applies: func(f finding) bool { return f.kind() == negative && !f.looksBackFromStart() },
		Doc: "s[i-1] follows a search that is tested with i < 0"},
	{Name: "look-ahead", Level: check.Suspect, Applies: func(f finding) bool { return f.kind() == lookAhead && !(f.forced && f.excess == 1) },
		Doc: "other conditions guard a look ahead, such as s[i+1] under i < len(s)"},
}

func (f finding) followsTestOfSign() bool {
	return f.isAtTest() && f.direction < 0 && f.at.asksIfEmpty() && f.at.difference == 0
}

func (f finding) mayBeRuledOut() bool {
	if f.kind() == certain {
		return false
	}
	takesStrides := f.direction < 0 && (!f.at.countsElements() || f.at.asksIfEmpty()) && f.at.takesStrides()
	return takesStrides || f.c.takesRemainder(*f.at) || f.c.splitsSearchedText(*f.at, f.access)
}

// isOverlooked reports whether the author has foreseen the values that fail, and still lets them get to the access.
func (f finding) isOverlooked() bool {
	return !f.mayFitCapacity && !f.at.leavesLoop() &&
		(f.forced && f.isForeseen() || f.at.onlyLogs() || f.guardsItsTwin() && !comesWithError(f.list()))
}

// fallsOutOfArm reports whether the path of f runs through a branch for the failed test, and has no other choice after that.
func (f finding) fallsOutOfArm() bool {
	statement, ok := check.Statement(f.at.edge.Branch())
	return ok && !f.mayFitCapacity && !f.at.leavesLoop() && f.isForeseen() && !statement.Contains(f.access.Cursor) &&
		!slices.ContainsFunc(f.path, func(e flow.Edge) bool {
			return e.Branch() != nil && !(e.Branch().Cursor.Valid() && statement.Contains(e.Branch().Cursor))
		})
}

// looksBackFromStart reports whether a parameter or a loop's counter is let through at zero, and then has one taken off.
func (f finding) looksBackFromStart() bool {
	index := values.Innermost(f.at.x).Var
	return f.forced && f.excess == 1 && index != nil && (index.Role == flow.Parameter || f.at.entersLoop())
}
