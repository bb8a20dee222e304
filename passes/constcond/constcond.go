package constcond

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"sync"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/shadow"
)

func run(fn *check.Func) {
	if len(fn.Blocks) == 1 {
		return
	}
	known := fn.Constants()
	// Most functions need neither, and the rest may ask for each condition.
	stuck := sync.OnceValue(func() []check.LoopCondition { return check.StuckConditions(fn.Func.Func) })
	shadowed := sync.OnceValue(func() []shadow.Read { return shadow.Reads(fn) })
	for _, b := range fn.Blocks {
		branch := b.Branch()
		if branch == nil || branch.Implicit {
			continue
		}
		outcome, constant := known.Value(branch).Bool()
		if !constant || outcome && isStuckLoop(branch, stuck) {
			continue
		}
		c := condition{branch, outcome, explain(fn, branch)}
		if fn.Strict || c.isWorthFixing(fn, shadowed) && fn.Blame(c.why.mistake(branch)) {
			c.report(fn)
		}
	}
}

// isStuckLoop reports whether loopinvariant has the better words for a branch.
func isStuckLoop(branch *flow.Step, stuck func() []check.LoopCondition) bool {
	return branch.Block.Loop != nil && slices.ContainsFunc(stuck(), func(c check.LoopCondition) bool {
		return slices.Contains(c.Branches, branch)
	})
}

func (c condition) report(fn *check.Func) {
	branch, outcome := c.branch, c.outcome
	at, negated := withNegations(branch.Cursor)
	text := check.Text(branch)
	if check.IsCase(branch) {
		at = branch.Cursor
	} else if at != branch.Cursor {
		text, outcome = check.ExprText(at.Node().(ast.Expr)), outcome != negated
	}
	fn.Report(claim.Claim{
		Step:        branch,
		At:          at.Node(),
		Statement:   fmt.Sprintf("%s is always %t", text, outcome),
		Cause:       c.why.words(fn),
		Notes:       c.why.notes(),
		Evidence:    c.evidence(fn),
		Proposition: claim.HasOutcome{Condition: at.Node().(ast.Expr), Outcome: outcome},
	})
}

// withNegations returns the outermost ! around a condition, or the condition.
// go/ssa swaps a branch's targets instead, but the reader sees it as part of the test.
func withNegations(c inspector.Cursor) (_ inspector.Cursor, negated bool) {
	for outer := c.Parent(); ; outer = outer.Parent() {
		if not, ok := outer.Node().(*ast.UnaryExpr); ok && not.Op == token.NOT {
			c, negated = outer, !negated
		} else if _, ok := outer.Node().(*ast.ParenExpr); !ok {
			return c, negated
		}
	}
}
