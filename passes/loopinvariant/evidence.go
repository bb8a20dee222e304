package loopinvariant

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// evidence marks where the operands of some steps get their values, and the way
// from the first of the steps round the loop to itself.
func evidence(fn *check.Func, loop *flow.Loop, again string, steps ...*flow.Step) claim.Evidence {
	outside := func(s *flow.Step) bool { return !loop.Contains(s.Block) }
	return claim.Evidence{Expr: steps[0].Expr, Avoid: outside, Details: func() ([]claim.Note, string) {
		notes := []claim.Note{{Role: claim.Use, Step: steps[0], Text: again}}
		for queue := slices.Clone(steps); len(queue) > 0; queue = queue[1:] {
			for _, read := range check.Reads(queue[0]) {
				for _, s := range fn.Reaching().Reaching(read) {
					note := claim.Note{Role: claim.Source, Step: s, Text: s.Var.Name + " gets its value outside the loop"}
					if !outside(s) {
						note.Text = s.Var.Name + " gets the same value on every pass"
					}
					if !slices.Contains(notes, note) {
						if notes = append(notes, note); !outside(s) {
							queue = append(queue, s)
						}
					}
				}
			}
		}
		return notes, changes(fn, loop)
	}}
}

// changes words what a loop does change.
func changes(fn *check.Func, loop *flow.Loop) string {
	var names []string
	for _, s := range fn.Steps {
		if s.Defines() && s.Kind != flow.Declare && loop.Contains(s.Block) && s.Var.Root.Object != nil && !slices.Contains(names, s.Var.Name) {
			names = append(names, s.Var.Name)
		}
	}
	words := "No statement of the loop assigns a local variable."
	if names != nil {
		words = "Of the local variables, the loop's statements assign only " + check.List(names) + "."
	}
	if !loop.Clobbers {
		words += " Nothing in it changes other memory."
	}
	return words
}
