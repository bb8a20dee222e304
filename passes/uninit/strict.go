package uninit

import (
	"fmt"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// An earlyRead is a place that may read variables before any assignment.
// A return without operands reads several.
type earlyRead struct {
	steps   []*flow.Step
	certain bool
}

var earlyRules = check.Rules[struct{}]{
	{Name: "harmless-read", Level: check.Strict, Applies: check.Always[struct{}],
		Doc:     "a declaration without a value reaches a read that need not do harm",
		Example: "var n int; if sale { n = 5 }; return n"},
}

// reportAll reports every read that a declaration without a value reaches.
func reportAll(fn *check.Func) {
	if !slices.ContainsFunc(fn.Vars, check.IsBare) {
		return
	}
	for _, read := range earlyReads(fn) {
		if !earlyRules.Admit(fn, read.steps[0].Pos(), struct{}{}) {
			continue
		}
		c, verb := zeroClaim(fn, read.steps...), "is"
		switch {
		case !read.certain:
			c.Certainty, c.Proposition, verb = claim.May, claim.OnSomePath, "may be"
		case len(read.steps) > 1:
			verb = "are"
		}
		c.Statement = fmt.Sprintf("%s %s read before any assignment", listVars(read.steps), verb)
		fn.Report(c)
	}
}

func earlyReads(fn *check.Func) (reads []earlyRead) {
	reached := make(map[*flow.Step]bool)
	for s, unassigned := range fn.Initialized().Unassigned.All() {
		if check.IsSourceRead(s) && s.Var.AllIn(unassigned) && check.IsEvaluated(fn, s) {
			reached[s] = true
		}
	}
	if len(reached) == 0 {
		return nil
	}
	for s, assigned := range fn.Initialized().Assigned.All() {
		if !reached[s] {
			continue
		}
		if len(reads) == 0 || reads[len(reads)-1].steps[0].Cursor != s.Cursor {
			reads = append(reads, earlyRead{certain: true})
		}
		read := &reads[len(reads)-1]
		read.steps, read.certain = append(read.steps, s), read.certain && !s.Var.AnyIn(assigned)
	}
	return reads
}
