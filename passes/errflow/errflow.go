package errflow

import (
	"github.com/flowvet/flowvet/passes/internal/check"
)

func run(fn *check.Func) {
	for _, use := range nilUses(fn) {
		if verdict := judge(fn, use); verdict.worthFixing || fn.Strict && verdict.mistake != none {
			reportUse(fn, use, verdict)
		}
	}
	for _, missed := range missedFailures(fn) {
		if (fn.Strict || missed.isWorthFixing(fn)) && fn.Blame(missed.test) {
			reportMissed(fn, missed)
		}
	}
	if fn.Strict {
		reportSwallowed(fn)
	}
}
