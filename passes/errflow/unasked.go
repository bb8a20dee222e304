package errflow

import (
	"cmp"
	"fmt"
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

// An unasked is a loop that a failure ends as the last element does, in a function that never asks which it was.
type unasked struct {
	fn     *check.Func
	next   *flow.Step // the call in its condition
	cursor *flow.Var  // whose method that is
	opened *flow.Step // the call that gives the cursor
}

var unaskedRules = check.Rules[unasked]{
	{Name: "test", Level: check.Strict, Applies: func(u unasked) bool { return u.fn.InTest() }, Doc: inTest, Example: inTestExample},
	{Name: "no-error-result", Level: check.Strict, Applies: func(u unasked) bool { return !typesx.ReturnsError(u.fn.SSA.Signature) },
		Doc:     "a function that never asks Err has no error to return it in",
		Example: "func show(db *sql.DB) { ...; for rows.Next() { ... } }"},
	{Name: "scanner", Level: check.Suspect, Applies: unasked.scansText,
		Doc:     "it is a bufio.Scanner that is never asked, whose failures are rare",
		Example: "for scanner.Scan() { ... }; return nil"},
}

func (u unasked) scansText() bool { return !models.Is(u.next.Callee(), models.ReleasedIfFalse) }

func reportUnasked(fn *check.Func) {
	for _, loop := range fn.Loops {
		branch := loop.Header.Branch()
		if branch == nil || !models.Is(branch.Args[0].Callee(), models.StopsOnFailure) || loop.Contains(loop.Header.Succs[1]) {
			continue
		}
		u := unasked{fn: fn, next: branch.Args[0]}
		if u.findCursor() && !u.mayBeAsked() && u.maySucceedAfter(loop) && unaskedRules.Admit(fn, u.next.Pos(), u) {
			name := u.cursor.Name
			c := claim.Claim{
				Step: u.next, Certainty: claim.May, Proposition: claim.Untestable{Reason: "it is about a failure outside the program"},
				Statement: fmt.Sprintf("a failure may end this loop unnoticed, since nothing asks %s.Err()", name),
				Cause:     "the function then goes on with only a part of the data",
				Notes:     []claim.Note{{Role: claim.Cause, Step: u.opened, Text: name + " is made here"}},
			}
			c.Evidence.Basis = fn.Calls.Models.Func(u.next.Callee()).Cite("it returns false on a failure too")
			c.UnsafeFixes = suggest.AskErr(fn, loop.Cursor, name)
			fn.Report(c)
		}
	}
}

// findCursor reports whether the loop is over a local that the function has from a call.
func (u *unasked) findCursor() bool {
	receiver := u.fn.Target(u.next).Args[0]
	for receiver.Kind == flow.Compute && len(receiver.Args) == 1 && !check.IsWritten(receiver) {
		receiver = receiver.Args[0] // through an embedded field
	}
	if receiver.Kind != flow.Read || receiver.Var.Role != flow.Local || receiver.Aliased {
		return false
	}
	last := u.fn.LastDefinitions(receiver).Steps
	if len(last) == 0 || last[0].Kind != flow.Write {
		return false
	}
	u.cursor, u.opened = receiver.Var, cmp.Or(check.TupleOf(last[0].Args[0]), last[0].Args[0])
	return u.opened.Kind == flow.Call && u.opened.Cursor.Valid()
}

// mayBeAsked reports whether the function, with its closures, calls Err or lets other code have the cursor.
func (u unasked) mayBeAsked() bool {
	for c := range mentionsIn(u.fn, u.fn.Cursor.Node(), u.cursor) {
		method, selects := c.Parent().Node().(*ast.SelectorExpr)
		if selects && method.Sel.Name == "Err" {
			return true
		} else if !selects && c.ParentEdgeKind() != edge.AssignStmt_Lhs && c.ParentEdgeKind() != edge.BinaryExpr_X && !u.isOneElement(c) {
			return true
		}
	}
	return false
}

// isOneElement reports whether a mention is an argument within the loop, as for a helper that scans a row.
func (u unasked) isOneElement(mention inspector.Cursor) bool {
	return mention.ParentEdgeKind() == edge.CallExpr_Args && u.next.Block.Loop.Cursor.Valid() && u.next.Block.Loop.Cursor.Contains(mention)
}

// maySucceedAfter reports whether the end of the loop can lead to a return that gives no error of its own.
func (u unasked) maySucceedAfter(loop *flow.Loop) bool {
	returns := u.fn.From(loop.Header.Succs[1], func(s *flow.Step) bool { return s.Kind == flow.Return }).Steps
	return slices.ContainsFunc(returns, func(ret *flow.Step) bool {
		if !typesx.ReturnsError(u.fn.SSA.Signature) {
			return true
		}
		// A commit, or the Close of some drivers, fails after the rows have.
		err := u.fn.Given(ret)[len(u.fn.Returned(ret))-1]
		return !u.fn.Likely().Value(err).IsNonZero() && !(err.Callee() != nil && names.Release.Matches(err.Callee().Name()))
	})
}
