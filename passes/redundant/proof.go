package redundant

import (
	"slices"

	"github.com/flowvet/flowvet/framework/available"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// findRepeats returns the expressions that are available where they are computed,
// and for each that has one, a variable in scope that holds its value.
func findRepeats(fn *check.Func) ([]*flow.Step, map[*flow.Step]*flow.Var) {
	repeats := slices.DeleteFunc(fn.Available().Repeats(), func(s *flow.Step) bool { return !check.IsWritten(s) })
	if len(repeats) == 0 {
		return nil, nil
	}
	return repeats, findHolders(fn, repeats)
}

func findHolders(fn *check.Func, repeats []*flow.Step) map[*flow.Step]*flow.Var {
	holders := make(map[*flow.Step]*flow.Var)
	for _, s := range repeats {
		holders[s] = nil
	}
	held := must.Get(available.AnalyzeHeld(fn.Graph(), fn.Repeated()))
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

// earlierThan returns the computations that make a repeat redundant, or nil if
// they are too far away to find them all.
func earlierThan(repeat *flow.Step) []*flow.Step {
	earlier := search.Before(repeat, func(s *flow.Step) bool { return s.Expr == repeat.Expr })
	if earlier.Partial {
		return nil
	}
	return slices.DeleteFunc(earlier.Steps, func(s *flow.Step) bool { return !s.Cursor.Valid() })
}
