package uninit

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// zeroClaim returns the claim, still to be worded, that some reads in one place
// yield the zero values of their variables' declarations.
func zeroClaim(fn *check.Func, reads ...*flow.Step) claim.Claim {
	v := reads[0].Var
	assigns := func(s *flow.Step) bool {
		return s.Defines() && s.Var.Covers(v) && !slices.ContainsFunc(fn.Zeroed(s), func(zero *flow.Var) bool { return zero.Covers(v) })
	}
	return claim.Claim{
		Step:        reads[0],
		At:          check.Keyword(reads[0].Syntax()),
		Notes:       []claim.Note{declaration(v)},
		Proposition: claim.IsZero{Values: reads},
		Evidence: claim.Evidence{Var: v, Avoid: assigns, Details: func() (missed []claim.Note, conclusion string) {
			for _, read := range reads {
				missed = append(missed, check.Missed(fn, read.Var, nil)...)
			}
			if missed == nil {
				conclusion = "Nothing in this function assigns " + listVars(reads) + " after the declaration."
			}
			return append(missed, claim.Note{Step: reads[0], Text: v.Name + " is read, and is still " + check.ZeroWord(v.Type)}), conclusion
		}},
	}
}

func listVars(reads []*flow.Step) string {
	var names []string
	for _, read := range reads {
		names = append(names, read.Var.Name)
	}
	return check.List(names)
}

func declaration(v *flow.Var) claim.Note {
	note := claim.Note{Role: claim.Cause, Step: v.Root.Steps[0], At: v.Cursor.Node(), Text: "declared with the zero value"}
	switch {
	case v != v.Root:
		note.Text = "declared without a value for " + v.Name
	case check.IsBare(v):
		note.Text = "declared without a value"
	}
	return note
}
