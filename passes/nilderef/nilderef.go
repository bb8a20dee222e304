package nilderef

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/errflow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/internal/nilness"
	"github.com/flowvet/flowvet/passes/uninit"
)

// A function is the one being checked, with what is known of its callees.
type function struct {
	*check.Func
	graph     *flow.Func
	summaries *nilness.Result
	reported  []harm.Harm
}

func run(current *check.Func) {
	fn := &function{Func: current, graph: current.Func.Func, summaries: current.Pass.ResultOf[nilness.Analyzer].(*nilness.Result)}
	for use := range fn.certainUses() {
		if fn.isWorthCertain(use) && fn.isNew(use) {
			fn.report(use, fn.certainClaim(use))
		}
	}
	for _, o := range fn.origins() {
		if !fn.mayBeWorthwhile(o) {
			continue
		}
		for f := range fn.findings(o) {
			if fn.isWorthwhile(f) {
				if fn.isNew(f.use) && !fn.isBlamedElsewhere(f.use) {
					fn.report(f.use, fn.pathClaim(f))
				}
				break
			}
		}
	}
}

func (fn *function) report(use harm.Harm, c claim.Claim) {
	fn.reported = append(fn.reported, use)
	c.Notes = append(c.Notes, use.Notes(fn.Func)...)
	fn.Report(c)
}

// isNew reports whether use is another mistake than those reported so far: it
// is not of the same place, on a straight way from one of them.
func (fn *function) isNew(use harm.Harm) bool {
	place, isPlace := values.PlaceOf(use.Operand)
	if !isPlace || len(fn.reported) == 0 {
		return true
	}
	isReported := func(s *flow.Step) bool {
		other, _ := values.PlaceOf(s)
		return other == place && slices.ContainsFunc(fn.reported, func(earlier harm.Harm) bool { return earlier.Operand == s })
	}
	before := search.Before(use.Operand, func(s *flow.Step) bool { return isReported(s) || place.AssignedBy(s) })
	return !isReported(use.Operand) && !slices.ContainsFunc(before.Steps, isReported)
}

func (fn *function) isBlamedElsewhere(use harm.Harm) bool {
	return fn.blamesDeclaration(use) || fn.blamesWrongError(use)
}

// blamesDeclaration reports whether uninit has a finding about the variable of use.
func (fn *function) blamesDeclaration(use harm.Harm) bool {
	v := use.Operand.Var
	return v != nil && slices.ContainsFunc(fn.ClaimsOf(check.Of(uninit.Analyzer)), func(c *claim.Claim) bool {
		return c.Step.Var != nil && c.Step.Var.Overlaps(v)
	})
}

// blamesWrongError reports whether errflow has a finding at use, and so says which error was meant.
func (fn *function) blamesWrongError(use harm.Harm) bool {
	return check.IsError(use.Operand.Type()) && slices.ContainsFunc(fn.ClaimsOf(check.Of(errflow.Analyzer)), func(c *claim.Claim) bool {
		return c.Step == use.Operand
	})
}
