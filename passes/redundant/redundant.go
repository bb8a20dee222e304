package redundant

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

func run(fn *check.Func) {
	if !slices.ContainsFunc(fn.Exprs, func(e *flow.Expr) bool {
		return e.Operations > 0 && len(e.Steps) > 1 && (fn.Level == check.Strict || mayBeWorthFixing(e))
	}) {
		return
	}
	repeats, holders := findRepeats(fn)
	repeats = slices.DeleteFunc(repeats, func(s *flow.Step) bool { return !rules.Admit(fn, s.Pos(), repeat{s, fn, holders[s]}) })
	for _, s := range check.Largest(repeats) {
		report(fn, s, holders[s])
	}
}
