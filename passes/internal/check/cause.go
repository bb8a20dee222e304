package check

import (
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
)

// CauseNotes returns a note for each test and assignment that gave a place its value.
func CauseNotes(cause values.Cause) (notes []claim.Note) {
	for _, e := range cause.Tests {
		if test := e.Branch(); test.Cursor.Valid() {
			notes = append(notes, claim.Note{Role: claim.Test, Step: test, At: Keyword(test.Syntax()), Text: "tested here"})
		}
	}
	for _, s := range cause.Writes {
		name, verb := cause.Place.String(), "assigned"
		if s.Var != nil {
			name = s.Var.Name
		}
		if s.Kind == flow.Declare || s.Initializes {
			verb = "declared"
		}
		if s.Cursor.Valid() {
			notes = append(notes, claim.Note{Role: claim.Cause, Step: s, Text: name + " is " + verb + " here"})
		}
	}
	return notes
}
