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
	{Name: "never-negative", Level: check.Silent, YieldsTo: "constcond", Applies: finding.followsTestOfSign,
		Doc:     "the test of the length is always true, which constcond reports",
		Example: "if len(s) >= 0 { use(s[0]) }"},
	{Name: "capacity", Level: check.Silent, Applies: func(f finding) bool { return f.isAtTest() && f.mayFitCapacity && f.c.mayGrow(f.access) },
		Doc:     "a slice expression may be meant to reach into the capacity",
		Example: "if len(b) < n { b = b[:n] }"},
	{Name: "two-searches", Level: check.Silent, Applies: func(f finding) bool { return f.isAtTest() && f.at.comparesSearches() },
		Doc:     "two searches are taken to find different positions",
		Example: `i, j := strings.Index(s, "("), strings.Index(s, ")"); if i <= j { use(s[i+1 : j]) }`},
	{Name: "loop-ends-before", Level: check.Silent, Applies: func(f finding) bool { return f.kind() != certain && f.at.leavesLoop() && f.excess > 1 },
		Doc:     "a loop would end before its index gets that far",
		Example: "for ; i <= len(s); i++ { if i == len(s) { return }; ... }; use(s[i])"},
	{Name: "unfollowed-test", Level: check.Silent, Applies: finding.mayBeRuledOut,
		Doc:     "the function takes a remainder of the tested value, steps it by more than one, or has searched the text that it splits",
		Example: "for i := 0; i < len(s); i += 2 { use(s[i+1]) }"},

	{Name: "meant-to-panic", Level: check.Strict, Applies: func(f finding) bool { return f.c.isMeantToPanic(f) },
		Doc:     "the access is there to panic",
		Example: "_ = s[n]"},
	{Name: "fixed-data", Level: check.Strict, Applies: func(f finding) bool {
		return f.kind() != certain && (f.c.InTest() || isMatchOfPattern(f.list()))
	},
		Doc:     "a test's data, or the groups of a regular expression, may fix the length",
		Example: "if m := re.FindStringSubmatch(s); len(m) > 1 { use(m[2]) }"},
	{Name: "needless-test", Level: check.Strict, Applies: finding.isAfterNeedlessTest,
		Doc: "the use comes after the statement that tests the length, and either its branch may stop the program or only some path gets " +
			"from a failed test to the use",
		Example: "if len(s) > 0 { log(s) }; use(s[0])"},
	{Name: "leaves-at-times", Level: check.Suspect, Applies: func(f finding) bool { return f.kind() == carriesOn && !f.isOverlooked() },
		Doc:     "the branch for a failed test leaves on some of its paths, and goes on to the access on others",
		Example: "if len(s) == 0 { if strict { return } }; use(s[0])"},
	{Name: "not-empty", Level: check.Suspect, Applies: func(f finding) bool { return f.kind() == notEmpty && f.c.splitOf(values.Innermost(f.at.x)) == nil },
		Doc:     "a later element is used after a test that there is a first, and the list does not come from Split",
		Example: "if len(s) > 0 { use(s[1]) }"},
	{Name: "after-search", Level: check.Strict, Applies: func(f finding) bool { return f.kind() == negative && !f.looksBackFromStart() },
		Doc:     "the element before a search's result is used, and the test lets 0 through",
		Example: `i := strings.Index(s, ":"); if i < 0 { return }; use(s[i-1])`},
	{Name: "look-ahead", Level: check.Suspect, Applies: func(f finding) bool { return f.kind() == lookAhead && !(f.forced && f.excess == 1) },
		Doc:     "other conditions guard a look at the next element",
		Example: "if i < len(s) && s[i] == '%' { use(s[i+1]) }"},
}

func (f finding) isAfterNeedlessTest() bool {
	return f.kind() == carriesOn && (f.mayEndOnTheWay() || !f.isOverlooked() && !f.fallsOutOfArm())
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
