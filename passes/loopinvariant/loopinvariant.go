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
	stuck := check.StuckConditions(fn.Func.Func)
	for _, condition := range stuck {
		if changes := changesOnTheWayOut(fn, condition); fn.Strict || isMeantToChange(fn, condition, changes) {
			reportCondition(fn, condition, changes)
		}
	}

	var invariants []*flow.Step
	for _, e := range fn.Exprs {
		if e.Operations == 0 || !fn.Strict && !e.Costly {
			continue
		}
		for _, s := range e.Steps {
			if inWrittenLoop(s) && check.IsWritten(s) && (fn.Strict || isWorthMoving(fn, s)) &&
				isInvariant(fn, s, s.Block.Loop) && !isPartOf(stuck, s) {
				invariants = append(invariants, s)
			}
		}
	}
	for _, s := range check.Largest(invariants) {
		if fn.Strict || isNewMistake(fn, s) {
			reportInvariant(fn, s)
		}
	}

	for _, s := range fn.Steps {
		// A call that is invariant as a whole is reported above.
		if inWrittenLoop(s) && matchesFixedPattern(fn, s) && (fn.Strict || !fn.InTest()) && !isInvariant(fn, s, s.Block.Loop) {
			reportPattern(fn, s)
		}
	}
}

func inWrittenLoop(s *flow.Step) bool { return s.Block.Loop != nil && s.Block.Loop.Cursor.Valid() }

func isPartOf(conditions []check.LoopCondition, s *flow.Step) bool {
	return slices.ContainsFunc(conditions, func(c check.LoopCondition) bool {
		return c.Syntax.Pos() <= s.Pos() && s.End() <= c.Syntax.End()
	})
}
