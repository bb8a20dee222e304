package deadstore

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

// reportStore reports a dead store, and with it the later ones of the same run.
func reportStore(fn *check.Func, store *flow.Step, later []*flow.Step) {
	what := "value"
	if assignsError(fn, store) {
		what = "error"
	}
	c := neverRead(fn, endOf(store), fmt.Sprintf("the %s assigned to %s is never read", what, check.Text(store)))
	if len(later) > 0 {
		lines, _ := fn.Lines(later)
		if len(later) == 1 {
			c.Cause += "; the error of " + lines + " is lost too"
		} else {
			c.Cause += "; the errors of " + lines + " are lost too"
		}
		c.Notes = append(c.Notes, check.Notes(claim.Context, later, "this error is never read either")...)
	}
	if c.Fixes = suggest.RemoveStore(fn, store); c.Fixes == nil {
		c.UnsafeFixes = unsafeFixes(fn, store)
	}
	fn.Report(c)
}

// unsafeFixes makes the value go where it was meant to, or else tests an error.
func unsafeFixes(fn *check.Func, store *flow.Step) []analysis.SuggestedFix {
	v := store.Var.Root
	if fixes := suggest.WriteToElement(fn, store); fixes != nil || v.Object == nil {
		return fixes
	}
	if v.Role == flow.Captured {
		return suggest.NameResult(fn, v.Object)
	}
	// A later store to the inner variable shows that it is taken for the outer one.
	if fixes := suggest.Unshadow(fn, v.Cursor); fixes != nil && len(endOf(store).overwrites) == 0 && isReadLater(fn, v.Object) {
		return fixes
	}
	if !assignsError(fn, store) || len(store.Args) == 0 || cmp.Or(check.TupleOf(store.Args[0]), store.Args[0]).Kind != flow.Call {
		return nil
	}
	return suggest.TestError(fn, store)
}

// isReadLater reports whether the variable that inner shadows is read once inner's scope has ended.
func isReadLater(fn *check.Func, inner *types.Var) bool {
	_, outer := inner.Parent().Parent().LookupParent(inner.Name(), inner.Pos())
	return slices.ContainsFunc(fn.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Read && s.Var.Root.Object == outer && (s.Pos() > inner.Parent().End() || s.Var.Role == flow.Result)
	})
}

// assignsError reports whether store gives an error variable something other than nil.
func assignsError(fn *check.Func, store *flow.Step) bool {
	return !store.Partial && !store.Implicit && typesx.IsError(store.Var.Type) && !assignsNil(fn, store)
}

func assignsNil(fn *check.Func, store *flow.Step) bool {
	value := store.Assigned()
	return value != nil && fn.Info.Types[ast.Unparen(value)].IsNil()
}

func reportArgument(fn *check.Func, store *flow.Step) {
	end := endIn(fn, store)
	if len(end.overwrites) == 0 {
		return
	}
	what := "argument"
	if store.Var.Role == flow.Receiver {
		what = "receiver"
	}
	fn.Report(neverRead(fn, end, fmt.Sprintf("the %s %s is never read", what, store.Var.Name)))
}

func neverRead(fn *check.Func, f ending, statement string) claim.Claim {
	cause, notes := f.cause(fn)
	return claim.Claim{
		Step:        f.store,
		Statement:   statement,
		Cause:       cause,
		Notes:       notes,
		Evidence:    evidence(fn, f.store),
		Proposition: claim.NeverRead{Store: f.store},
	}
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
	if original := describeCopy(store); original != "" {
		c.Cause += ", and " + original
		c.UnsafeFixes = suggest.WriteToElement(fn, store)
	} else {
		c.UnsafeFixes = suggest.DeleteVariable(fn, store.Var)
	}
	fn.Report(c)
}

func reportDroppedResult(fn *check.Func, call *flow.Step) {
	name, what := call.Callee().Name(), "result of"
	cause := name + " changes nothing, and only returns a value"
	if results := call.Callee().Signature().Results(); results.Len() == 1 && typesx.IsError(results.At(0).Type()) {
		what, cause = "error from", name+" only returns it, and does not report it or stop the function"
	}
	fn.Report(claim.Claim{
		Step:      call,
		Statement: fmt.Sprintf("the %s %s is never used", what, check.Text(call)),
		Cause:     cause,
		Evidence: claim.Evidence{Details: func() ([]claim.Note, string) {
			return nil, "The call is a statement of its own, and " + call.Callee().FullName() + " changes no memory and does no I/O."
		}},
		Proposition: claim.Untestable{Reason: "nothing holds the result, so no run can read it"},
	})
}
