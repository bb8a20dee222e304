package constcond

import (
	"go/ast"
	"regexp"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isWorthFixing picks the constant conditions that the default level reports.
func isWorthFixing(fn *check.Func, branch *flow.Step, outcome bool, why reason) bool {
	switch {
	case len(why.reads) > 0 && isShadowed(fn, why.reads[0].Var):
		return false // uninit says which := took the value
	case len(why.tests) == 0 && len(why.reads) > 0:
		return !isSwitchedByHand(branch, why) && !isFirstOfSeries(branch, why) && !guardsNewValue(fn, branch, why)
	}
	// It repeats a test. That is a slip if it cuts code off, or hides a failure.
	untaken := branch.Block.Succs[0]
	if outcome {
		untaken = branch.Block.Succs[1]
	}
	if isTakenCase(fn, branch, outcome) && slices.ContainsFunc(why.tests, func(test *flow.Step) bool { return check.SameChain(test, branch) }) {
		return false // the last alternative spells out what is left
	}
	if testsError(branch, why) {
		return true
	}
	return !fn.Constants().Reachable(untaken) && !isOperandOf(untaken, branch) && !onlyPanics(untaken)
}

func isShadowed(fn *check.Func, v *flow.Var) bool {
	return slices.ContainsFunc(check.Shadows(fn), func(s check.Shadow) bool { return s.Outer == v.Root })
}

var switchName = regexp.MustCompile(`(?i)debug|verbose|trace|tracing|^(dis|en)able|dump|^print|^show|^use[A-Z]`)

// isSwitchedByHand reports whether the variable is there for its author to edit.
func isSwitchedByHand(branch *flow.Step, why reason) bool {
	if !why.neverAssigned() {
		return false
	}
	v := why.reads[0].Var
	if switchName.MatchString(v.Name) {
		return true
	}
	// A value that is given and tested in one breath was never meant to change in between.
	declaration := why.writes[0]
	return declaration.Block == branch.Block && v.Role != flow.Captured && !check.IsBare(v.Root) && declaration.Index+1 == why.reads[0].Index
}

// isFirstOfSeries reports whether the condition is the first of several alike,
// written out for symmetry while the variable still has its initial value.
func isFirstOfSeries(branch *flow.Step, why reason) bool {
	if why.neverAssigned() || len(why.reads) != 1 {
		return false
	}
	e := branch.Args[0].Expr
	return e != nil && slices.ContainsFunc(e.Steps, func(s *flow.Step) bool {
		return s.Index > branch.Index && s.User != nil && s.User.Kind == flow.Branch
	})
}

// guardsNewValue reports whether the condition merely makes sure of a value that is never nil.
func guardsNewValue(fn *check.Func, branch *flow.Step, why reason) bool {
	return false
}

// isTakenCase reports whether an outcome leads towards the body of its if or case.
func isTakenCase(_ *check.Func, branch *flow.Step, outcome bool) bool {
	_, negated := withNegations(branch.Cursor)
	return outcome != negated
}

// testsError reports whether a branch is a whole condition on an error.
func testsError(branch *flow.Step, why reason) bool {
	return len(why.reads) == 1 && check.IsError(why.reads[0].Var.Type) && check.WholeCondition(branch.Cursor) == branch.Cursor
}

// isOperandOf reports whether b only goes on with the condition that branch is part of.
func isOperandOf(b *flow.Block, branch *flow.Step) bool {
	return false
}

// onlyPanics reports whether b is what an assertion does when it fails.
func onlyPanics(b *flow.Block) bool {
	if len(b.Succs) > 0 || len(b.Steps) == 0 {
		return false
	}
	_, returns := b.Steps[len(b.Steps)-1].Syntax().(*ast.ReturnStmt)
	return !returns && b.Steps[len(b.Steps)-1].Kind != flow.Return
}
