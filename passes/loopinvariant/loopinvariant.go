package loopinvariant

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

func run(fn *check.Func) {
	if len(fn.Loops) == 0 {
		return
	}
	stuck := check.StuckConditions(fn.Graph())
	for _, condition := range stuck {
		c := stuckCondition{condition, fn, changesOnTheWayOut(fn, condition)}
		if conditionRules.Admit(fn, condition.Syntax.Pos(), c) {
			reportCondition(fn, condition, c.changes)
		}
	}
	for _, s := range check.Largest(findInvariants(fn, stuck)) {
		if repeatRules.Admit(fn, s.Pos(), invariant{s, fn}) {
			reportInvariant(fn, s)
		}
	}
	for _, s := range fn.Steps {
		// A call that is invariant as a whole is reported above.
		if inWrittenLoop(s) && matchesFixedPattern(fn, s) && !isInvariant(fn, s, s.Block.Loop) && testRules.Admit(fn, s.Pos(), fn) {
			reportPattern(fn, s)
		}
	}
}

func findInvariants(fn *check.Func, stuck []check.LoopCondition) (invariants []*flow.Step) {
	for _, e := range fn.Exprs {
		if e.Operations == 0 || fn.Level < check.Strict && !e.Costly {
			continue
		}
		for _, s := range e.Steps {
			if !inWrittenLoop(s) || !check.IsWritten(s) || invariantRules.Rejects(fn, invariant{s, fn}) {
				continue
			}
			if isInvariant(fn, s, s.Block.Loop) && !isPartOf(stuck, s) && testRules.Admit(fn, s.Pos(), fn) && invariantRules.Admit(fn, s.Pos(), invariant{s, fn}) {
				invariants = append(invariants, s)
			}
		}
	}
	return invariants
}

func inWrittenLoop(s *flow.Step) bool { return s.Block.Loop != nil && s.Block.Loop.Cursor.Valid() }

func isPartOf(conditions []check.LoopCondition, s *flow.Step) bool {
	return slices.ContainsFunc(conditions, func(c check.LoopCondition) bool {
		return c.Syntax.Pos() <= s.Pos() && s.End() <= c.Syntax.End()
	})
}
