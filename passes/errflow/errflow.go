package errflow

import (
	"github.com/flowvet/flowvet/passes/internal/check"
)

func run(fn *check.Func) {
	for _, u := range nilUses(fn) {
		if f := classify(fn, u); f.mistake != none && useRules.Admit(fn, u.read.Pos(), f) {
			reportUse(fn, u, f)
		}
	}
	for _, missed := range missedFailures(fn) {
		if missedRules.Admit(fn, missed.test.Pos(), missed) && fn.Blame(missed.test) {
			reportMissed(fn, missed)
		}
	}
	reportUnasked(fn)
	reportSecondReplies(fn)
	reportNilComparisons(fn)
	if fn.Level >= check.Suspect {
		reportSwallowed(fn)
	}
}
