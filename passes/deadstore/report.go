package deadstore

import (
	"fmt"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

func reportStore(fn *check.Func, store *flow.Step) {
	what := "value"
	if !store.Partial && check.IsError(store.Var.Type) {
		what = "error"
	}
	fate := fateOf(store)
	c := fate.claim(fn, fmt.Sprintf("the %s assigned to %s is never read", what, check.Text(store)))
	if len(fate.overwrites) == 0 && copyOf(store) != "" {
		c.Notes = append(c.Notes, claim.Note{At: store.Var.Cursor.Node(), Text: "the copy is made here"})
	}
	c.Fixes = suggest.RemoveStore(fn, store)
	fn.Report(c)
}

func reportArgument(fn *check.Func, store *flow.Step) {
	fate := fateOf(store)
	if len(fate.overwrites) == 0 {
		return
	}
	what := "argument"
	if store.Var.Role == flow.Receiver {
		what = "receiver"
	}
	fn.Report(fate.claim(fn, fmt.Sprintf("the %s %s is never read", what, store.Var.Name)))
}

func reportSelfUpdate(fn *check.Func, store *flow.Step) {
	how := "updated"
	if _, isSlice := store.Var.Type.Underlying().(*types.Slice); isSlice {
		how = "appended to"
	}
	c := claim.Claim{
		Step:        store,
		Statement:   fmt.Sprintf("%s is only %s from here on", check.Text(store), how),
		Cause:       "nothing else reads its value",
		Notes:       []claim.Note{{At: store.Var.Cursor.Node(), Text: "declared here"}},
		Evidence:    evidence(fn, store),
		Proposition: claim.NeverRead{Store: store, FeedsItself: true},
	}
	if original := copyOf(store); original != "" {
		c.Cause += ", and " + original
	}
	fn.Report(c)
}

// A fate says what becomes of a dead value.
type fate struct {
	store      *flow.Step
	overwrites []*flow.Step
	dropped    bool // on some path, nothing overwrites it
	partial    bool
}

func fateOf(store *flow.Step) fate {
	next := check.After(store, func(s *flow.Step) bool { return replaces(s, store.Var) })
	overwrites := slices.DeleteFunc(slices.Clone(next.Steps), func(s *flow.Step) bool {
		return s.Kind == flow.Declare || s.Initializes
	})
	return fate{store, overwrites, next.Open || len(overwrites) < len(next.Steps), next.Partial}
}

func (f fate) claim(fn *check.Func, statement string) claim.Claim {
	return claim.Claim{
		Step:        f.store,
		Statement:   statement,
		Cause:       f.words(fn),
		Notes:       check.Notes(claim.Overwrite, f.overwrites, "overwritten here"),
		Evidence:    evidence(fn, f.store),
		Proposition: claim.NeverRead{Store: f.store},
	}
}

func (f fate) words(fn *check.Func) string {
	switch {
	case f.partial:
		return "every path overwrites or drops it"
	case len(f.overwrites) == 0:
		return dropped(fn, f.store)
	case len(f.overwrites) == 1 && f.overwrites[0] == f.store:
		if original := copyOf(f.store); original != "" {
			return original
		}
		return "the next pass overwrites it, and nothing after the loop uses it"
	}
	words, plural := fn.Lines(f.overwrites)
	if plural {
		words += " overwrite it"
	} else {
		words += " overwrites it"
	}
	if f.dropped {
		words += ", and no other path uses it"
	}
	return words
}

func dropped(fn *check.Func, store *flow.Step) string {
	root := store.Var.Root
	if original := copyOf(store); original != "" {
		return original
	}
	switch root.Role {
	case flow.Captured:
		if store.Var == root && slices.ContainsFunc(slices.Collect(fn.SSA.Parent().Signature.Results().Variables()), func(result *types.Var) bool {
			return types.Identical(result.Type(), root.Type)
		}) {
			return "this runs after the results are set, and " + root.Name + " is not a named result"
		}
		return "this runs when the function ends, and nothing uses " + root.Name + " after that"
	case flow.Parameter, flow.Receiver:
		return "nothing after it uses " + root.Name + ", and the caller does not see the change"
	}
	if store.Var == root && !store.Partial {
		return "nothing after it uses " + root.Name
	}
	return "nothing after it uses that part of " + root.Name
}

// copyOf says what the variable is a copy of, if store writes a part of it that
// was probably meant for the original.
func copyOf(store *flow.Step) string {
	root := store.Var.Root
	switch {
	case store.Var == root && !store.Partial:
	case root.Role == flow.Receiver:
		return root.Name + " is a copy, since the receiver is not a pointer"
	case root.Role == flow.Parameter:
		return root.Name + " is a copy of the argument"
	case root.Cursor.ParentEdgeKind() == edge.RangeStmt_Value:
		return root.Name + " is a copy of the element"
	}
	return ""
}
