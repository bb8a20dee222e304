package constcond

import (
	"fmt"
	"go/ast"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

func run(fn *check.Func) {
	conditions := slices.Concat(withTypedNils(fn, constantConditions(fn)), rangeConditions(fn), lateNilTests(fn))
	if len(conditions) == 0 {
		return
	}
	all := newConditions(fn, conditions)
	for _, c := range conditions {
		if rules.Admit(fn, c.step.Pos(), finding{c, all, c.kind(fn)}) {
			all.reported[check.WholeCondition(c.step.Cursor)] = c.step
			report(fn, c)
		}
	}
}

func report(fn *check.Func, c condition) {
	at, negated := check.WithNegations(c.step.Cursor)
	text, outcome := check.Text(c.step), c.outcome
	if c.isBranch() && check.IsCase(c.step) {
		at = c.step.Cursor
	} else if at != c.step.Cursor {
		text, outcome = check.ExprText(at.Node().(ast.Expr)), outcome != negated
	}
	var fixes []analysis.SuggestedFix
	if slices.ContainsFunc(c.why.notes(), func(n claim.Note) bool { return n.Role == claim.Test }) {
		fixes = suggest.MendRepeatedTest(fn, at, outcome)
	}
	fn.Report(claim.Claim{
		UnsafeFixes: fixes,
		Step:        c.step,
		At:          at.Node(),
		Statement:   fmt.Sprintf("%s is always %t", text, outcome),
		Cause:       c.words(fn),
		Notes:       c.why.notes(),
		Evidence:    c.evidence(fn),
		Proposition: claim.HasOutcome{Condition: at.Node().(ast.Expr), Outcome: outcome},
	})
}
