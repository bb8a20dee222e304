package goroutines

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

var closeRules = check.Rules[*check.Func]{
	{Name: "recovered", Level: check.Silent, Applies: recovers,
		Doc:     "the function recovers from the panic of a second close",
		Example: "defer func() { recover() }(); close(c); close(c)"},
}

func recovers(fn *check.Func) bool {
	for c := range fn.Cursor.Preorder((*ast.CallExpr)(nil)) {
		if names.Called(c.Node()) == "recover" {
			return true
		}
	}
	return false
}

// closedBy returns the channel that s closes, now or deferred, or nil.
func closedBy(fn *check.Func, s *flow.Step) *flow.Path {
	if call, ok := s.SSA.(ssa.CallInstruction); ok {
		if builtin, ok := call.Common().Value.(*ssa.Builtin); ok && builtin.Name() == "close" {
			return fn.PathOf(s.Args[1])
		}
	}
	return nil
}

// reportSecondClose looks for a path from one close to another of the same channel, within one pass of any loop.
func reportSecondClose(fn *check.Func, first *flow.Step) {
	channel := closedBy(fn, first)
	isAgain := func(s *flow.Step) bool { return s != first && closedBy(fn, s) == channel }
	if channel == nil || channel.Inexact || !slices.ContainsFunc(fn.Steps[first.Index:], isAgain) {
		return
	}
	w, found := findPath(fn, query{
		From: first,
		Visit: func(s *flow.Step, _ *trail) values.Verdict {
			switch {
			case isAgain(s) && s.SSA.Parent() == first.SSA.Parent():
				return values.Found
			case mayReplace(fn, s, first.Args[1]) || fn.Stop(s) >= buildflow.StopsOnArguments:
				return values.Abandon
			}
			return values.Continue
		},
		Cross: func(e flow.Edge, _ *trail) values.Verdict {
			if e.To().Index <= e.From.Index || asksIfClosed(fn, e, channel) {
				return values.Abandon
			}
			return values.Continue
		},
	})
	if !found || !closeRules.Admit(fn, w.End.Pos(), fn) || !rules.Admit(fn, w.End.Pos(), fn) {
		return
	}
	cause := fmt.Sprintf("line %d has closed it", fn.Line(first.Pos()))
	if first.Kind != flow.Call {
		cause = fmt.Sprintf("the deferred call on line %d closes it too", fn.Line(first.Pos()))
	}
	fn.Report(claim.Claim{
		Step: w.End, Certainty: claim.May, Witness: w.Path, Proposition: claim.OnSomePath,
		Statement: check.Text(w.End.Args[1]) + " may be closed twice, which panics", Cause: cause,
		Notes: []claim.Note{{Role: claim.Cause, Step: first, Text: "closed here"}},
	})
}

// mayReplace reports whether s may make the variable or the field that channel reads lead to another channel.
func mayReplace(fn *check.Func, s, channel *flow.Step) bool {
	path := fn.PathOf(channel)
	if stored := fn.PathStoredBy(s); stored != nil {
		return path.HasPrefix(stored)
	}
	_, loads := channel.Loads()
	return s.Defines() && slices.Contains(path.Vars(), s.Var.Object) || loads && s.Kind == flow.Call && fn.MayFill(s, channel)
}

// asksIfClosed reports whether the branch of e is a select, or a call, that may tell whether the channel is closed.
func asksIfClosed(fn *check.Func, e flow.Edge, channel *flow.Path) (asks bool) {
	if e.Branch() != nil {
		check.Operands(e.Branch(), func(s *flow.Step) bool {
			asks = asks || typesx.Is[*types.Chan](s.Type()) && fn.PathOf(s) == channel && nilness.NilTested(s.User) == nil
			return !asks
		})
	}
	return asks
}
