package deadstore

import (
	"fmt"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// evidence marks the updates that the value of store feeds, and where it is dropped.
func evidence(fn *check.Func, store *flow.Step) claim.Evidence {
	v := store.Var
	ends := func(s *flow.Step) bool {
		return replaces(s, v) && (s.Kind != flow.Write || !slices.ContainsFunc(check.Reads(s), func(read *flow.Step) bool { return read.Var == v }))
	}
	return claim.Evidence{Var: v, Avoid: ends, Details: func() (notes []claim.Note, conclusion string) {
		for _, s := range check.After(store, func(s *flow.Step) bool { return ends(s) || check.IsExit(s) }).Steps {
			switch {
			case !ends(s):
				notes = append(notes, claim.Note{Role: claim.Exit, Step: s})
			case s.Kind == flow.Declare || s.Initializes:
				notes = append(notes, claim.Note{Role: claim.Exit, Step: s, Text: "the next pass has a new " + v.Root.Name})
			default:
				notes = append(notes, claim.Note{Role: claim.Overwrite, Step: s})
			}
		}
		if !v.AnyIn(fn.Liveness().After(store)) {
			return notes, "No path reads the value before it is overwritten or dropped."
		}
		for _, s := range v.Root.Steps {
			if replaces(s, v) && !ends(s) {
				notes = append(notes, claim.Note{Step: s, Text: v.Name + " is read only to update " + v.Name})
			}
		}
		return notes, fmt.Sprintf("The value of %s goes nowhere but back into %[1]s.", v)
	}}
}
