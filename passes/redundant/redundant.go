package redundant

import (
	"fmt"
	"slices"

	"github.com/flowvet/flowvet/framework/available"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

func run(fn *check.Func) {
	if !slices.ContainsFunc(fn.Exprs, func(e *flow.Expr) bool {
		return e.Operations > 0 && len(e.Steps) > 1 && (fn.Strict || e.Costly || slices.ContainsFunc(e.Steps, isStored))
	}) {
		return
	}
	repeats := slices.DeleteFunc(fn.Available().Repeats(), func(s *flow.Step) bool { return !check.IsWritten(s) })
	if len(repeats) == 0 {
		return
	}
	holders := findHolders(fn, repeats)
	if !fn.Strict {
		repeats = slices.DeleteFunc(repeats, func(s *flow.Step) bool { return !isWorthFixing(fn, s, holders[s]) })
	}
	for _, s := range check.Largest(repeats) {
		// One variable mends all the repeats in a line.
		if fn.Strict || holders[s] != nil || fn.Blame([2]any{s.Expr, fn.Line(s.Pos())}) {
			report(fn, s, holders[s])
		}
	}
}

// earlierThan returns the computations that make a repeat redundant.
func earlierThan(repeat *flow.Step) []*flow.Step {
	earlier := check.Before(repeat, func(s *flow.Step) bool { return s.Expr == repeat.Expr }).Steps
	return slices.DeleteFunc(earlier, func(s *flow.Step) bool { return !s.Cursor.Valid() })
}

func isStored(s *flow.Step) bool { return s.User != nil && s.User.Kind == flow.Write }

// findHolders returns, for each repeat that has one, a variable in scope that holds its value.
func findHolders(fn *check.Func, repeats []*flow.Step) map[*flow.Step]*flow.Var {
	holders := make(map[*flow.Step]*flow.Var)
	for _, s := range repeats {
		holders[s] = nil
	}
	held := check.Must(available.AnalyzeHeld(fn.Func.Func, fn.Repeated()))
	for s, facts := range held.All() {
		if _, isRepeat := holders[s]; !isRepeat {
			continue
		}
		for _, v := range held.Holders(s.Expr, facts) {
			if _, visible := fn.Pass.Pkg.Scope().Innermost(s.Pos()).LookupParent(v.Root.Name, s.Pos()); visible != nil && visible == v.Root.Object {
				holders[s] = v
				break
			}
		}
	}
	return holders
}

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
	}
	if holder == nil {
		c.Statement += ", and its operands have not changed"
	} else {
		c.Statement += ", and " + holder.Name + " already holds it"
		stores := check.Before(repeat, func(s *flow.Step) bool { return s.Kind == flow.Write && s.Var == holder }).Steps
		c.Notes = append(c.Notes, check.Notes(claim.Waypoint, stores, "assigned to "+holder.Name+" here")...)
		c.Fixes = suggest.Reuse(fn, repeat, holder)
	}
	fn.Report(c)
}
