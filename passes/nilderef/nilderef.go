package nilderef

import (
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
)

// A function is the one being checked.
type function struct {
	*check.Func
	reported []harm.Harm

	// These are filled on demand.
	uses  map[values.Place]map[*flow.Step]harm.Harm
	loads map[any]*flow.Expr // by the Expr of their address, or their aliased Var
}

func run(current *check.Func) {
	fn := &function{Func: current}
	for use := range fn.certainUses() {
		if u := (nilUse{fn, use}); u.isEvaluated() && useRules.Admit(current, u.pos(), u) {
			fn.report(use, fn.certainClaim(use))
		}
	}
	for f := range fn.directUses() {
		u := nilUse{fn, f.use}
		if u.isEvaluated() && originRules.Admit(current, u.pos(), f) && pathRules.Admit(current, u.pos(), f) && useRules.Admit(current, u.pos(), u) {
			fn.report(f.use, fn.directClaim(f))
		}
	}
	fn.reportUnmadeMaps()
	for _, o := range fn.origins() {
		if originRules.Rejects(current, finding{origin: o, fn: fn}) {
			continue
		}
		for f := range fn.findings(o) {
			u := nilUse{fn, f.use}
			if u.isEvaluated() && originRules.Admit(current, u.pos(), f) && pathRules.Admit(current, u.pos(), f) {
				if useRules.Admit(current, u.pos(), u) {
					c := fn.pathClaim(f)
					c.UnsafeFixes = f.unsafeFixes()
					fn.report(f.use, c)
				}
				break
			}
		}
	}
}

func (fn *function) report(use harm.Harm, c claim.Claim) {
	fn.reported = append(fn.reported, use)
	c.Notes = append(c.Notes, fn.HarmNotes(use)...)
	fn.Report(c)
}
