package deadstore

import (
	"fmt"
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// evidence marks the updates that the value of store feeds, and where it is dropped.
func evidence(fn *check.Func, store *flow.Step) claim.Evidence {
	v := store.Var
	ends := func(s *flow.Step) bool {
		return replaces(s, v) && (s.Kind != flow.Write || !slices.ContainsFunc(check.Reads(s), func(read *flow.Step) bool { return read.Var == v }))
	}
	return claim.Evidence{Var: v, Avoid: ends, Details: func() (notes []claim.Note, conclusion string) {
		notes = losses(fn, store, ends)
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

// losses returns a note for each place where the value of store is lost.
func losses(fn *check.Func, store *flow.Step, ends func(*flow.Step) bool) (notes []claim.Note) {
	v, leftScope := store.Var, false
	for _, s := range search.After(store, func(s *flow.Step) bool { return ends(s) || search.IsExit(s) || isBeyondScope(fn, s, v) }).Steps {
		note := claim.Note{Role: claim.Exit, Step: s}
		switch {
		case isBeyondScope(fn, s, v) && leftScope:
			continue // however many ways there are out of a scope, it has one end
		case isBeyondScope(fn, s, v):
			brace := &ast.Ident{NamePos: v.Root.Object.Parent().End() - 1, Name: "}"}
			note.At, note.Text, leftScope = brace, v.Root.Name+" goes out of scope", true
		case ends(s) && (s.Kind == flow.Declare || s.Initializes):
			note.Text = "the next pass has a new " + v.Root.Name
		case ends(s):
			note.Role = claim.Overwrite
		case s.Kind == flow.Return && (v.Role == flow.Parameter || v.Role == flow.Receiver):
			note.Text = "the function returns, and the caller's value is as it was"
		case s.Kind == flow.Return:
			note.Text = "the function returns, without the value"
		}
		notes = append(notes, note)
	}
	return notes
}

func isBeyondScope(fn *check.Func, s *flow.Step, v *flow.Var) bool {
	if v.Role == flow.Captured || v.Root.Object == nil || v.Root.Object.Parent() == nil {
		return false
	}
	scope := v.Root.Object.Parent()
	if !s.Cursor.Valid() {
		return s.Kind == flow.Return && scope.End() < fn.Cursor.Node().End()
	}
	return s.Pos() < scope.Pos() || s.Pos() > scope.End()
}
