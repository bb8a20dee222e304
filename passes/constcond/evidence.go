package constcond

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// evidence follows assignments such as n++ back to what makes their values
// known, and marks the assignments that do not reach the condition.
func (c condition) evidence(fn *check.Func) claim.Evidence {
	if c.why.call != nil {
		return claim.Evidence{Avoid: claim.AvoidNothing}
	}
	if c.byRange {
		return claim.Evidence{Facts: claim.Intervals, Expr: c.test().Expr, Details: func() ([]claim.Note, string) { return nil, "" }}
	}
	return claim.Evidence{Expr: c.test().Expr, Details: func() (notes []claim.Note, _ string) {
		sources := slices.Concat(c.why.writes, c.why.tests)
		for i := 0; i < len(sources); i++ {
			if sources[i].Kind != flow.Write {
				continue
			}
			earlier := reasonFor(fn, sources[i].Args[0])
			for _, s := range slices.Concat(earlier.writes, earlier.tests) {
				if !slices.Contains(sources, s) {
					sources, notes = append(sources, s), append(notes, claim.Note{Role: claim.Source, Step: s})
				}
			}
		}
		for _, read := range c.why.reads {
			notes = append(notes, check.Missed(fn, read.Var, sources)...)
		}
		return notes, ""
	}}
}
