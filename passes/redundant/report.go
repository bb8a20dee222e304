package redundant

import (
	"fmt"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

func report(fn *check.Func, repeat *flow.Step, holder *flow.Var) {
	earlier := earlierThan(repeat)
	c := claim.Claim{
		Step:      repeat,
		Statement: check.Text(repeat) + " is already computed",
		Notes:     check.Notes(claim.Cause, earlier, "computed here"),
		Evidence: claim.Evidence{Expr: repeat.Expr, Details: func() ([]claim.Note, string) {
			again := claim.Note{Step: repeat, Text: check.Text(repeat) + " is computed again"}
			return []claim.Note{again}, fmt.Sprintf("Every path to line %d has computed it, with no change to %s since.", fn.Line(repeat.Pos()), check.OperandNames(repeat.Expr))
		}},
		Proposition: claim.Repeats{Step: repeat, Earlier: earlier, Holder: holder},
	}
	if len(earlier) > 0 {
		lines, _ := fn.Lines(earlier)
		c.Statement += " on " + lines
	} else {
		c.Proposition = claim.Untestable{Reason: "the earlier computations are too far away to list"}
	}
	if holder == nil {
		c.Statement += ", and its operands have not changed"
	} else {
		c.Statement += ", and " + holder.Name + " already holds it"
		stores := search.Before(repeat, func(s *flow.Step) bool { return s.Kind == flow.Write && s.Var == holder }).Steps
		c.Notes = append(c.Notes, check.Notes(claim.Waypoint, stores, "assigned to "+holder.Name+" here")...)
		c.Fixes = suggest.Reuse(fn, repeat, holder)
	}
	fn.Report(c)
}
