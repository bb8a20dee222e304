package errflow

import (
	"fmt"
	"go/ast"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

// reportSecondReplies reports a branch that answers a request with an error, and lets the handler answer again.
func reportSecondReplies(fn *check.Func) {
	for _, s := range fn.Steps {
		writer := repliesTo(fn, s, 0)
		if writer == nil || !s.Cursor.Valid() {
			continue
		}
		branch, inBranch := armAround(fn, s)
		if !inBranch {
			continue
		}
		w, answer := check.Witness(fn, fn.Likely(), values.Query[constants.Value]{
			From: s,
			Visit: func(next *flow.Step, _ *values.Trail[constants.Value]) values.Verdict {
				switch {
				case next.Defines() && next.Var == writer.Var || next == s || fn.Stop(next) >= buildflow.StopsOnArguments:
					return values.Abandon
				case next.Cursor.Valid() && !branch.Contains(next.Cursor) && writesTo(fn, next, writer.Var, 0):
					return values.Found
				}
				return values.Continue
			},
		})
		if answer == check.Found && fn.Plausible(w.Path) && !mayTellOfReply(s, w) && replyRules.Admit(fn, s.Pos(), fn) {
			fn.Report(claim.Claim{
				Step: s, Certainty: claim.May, Witness: w.Path, Proposition: claim.OnSomePath,
				Statement:   fmt.Sprintf("the handler may answer again after this error, on line %d", fn.Line(w.End.Pos())),
				Cause:       names.Called(s.Syntax()) + " does not end it, and the branch does not return",
				UnsafeFixes: suggest.EndBranch(fn, s.Cursor),
				Notes:       []claim.Note{{Role: claim.Use, Step: w.End, Text: "it writes to " + writer.Var.Name + " again here"}},
			})
		}
	}
}

var replyRules = check.Rules[*check.Func]{
	{Name: "test", Level: check.Strict, Applies: (*check.Func).InTest, Doc: inTest, Example: inTestExample},
}

// repliesTo returns the read of the writer to which s sends an error, itself or as a helper that does so at once. It returns nil for any other step.
func repliesTo(fn *check.Func, s *flow.Step, depth int) *flow.Step {
	if s.Kind != flow.Call || s.Callee() == nil || s.User != nil {
		return nil
	}
	if models.Is(s.Callee(), models.Replies) {
		return variableIn(s.Args[1])
	}
	if callee := fn.Declared(s.Callee()); callee != nil && depth == 0 && slices.ContainsFunc(s.Args, isResponseWriter) {
		for _, inner := range callee.Blocks[0].Steps {
			if writer := repliesTo(fn, inner, depth+1); writer != nil && writer.Var.Role == flow.Parameter {
				return variableIn(s.Args[1+slices.Index(typesx.Params(callee.SSA.Signature), writer.Var.Object)])
			}
		}
	}
	return nil
}

func isResponseWriter(s *flow.Step) bool {
	return s.Type() != nil && typesx.IsInterface(s.Type()) && typesx.Method(s.Type(), "WriteHeader") != nil
}

// variableIn returns the read that s is or converts, or nil.
func variableIn(s *flow.Step) *flow.Step {
	switch s.SSA.(type) {
	case *ssa.ChangeInterface, *ssa.MakeInterface:
		return variableIn(s.Args[0])
	}
	if s.Kind == flow.Read {
		return s
	}
	return nil
}

// armAround returns the innermost arm of an if, a switch or a select that holds s.
func armAround(fn *check.Func, s *flow.Step) (inspector.Cursor, bool) {
	if branches := branchesAround(fn, s.Cursor); len(branches) > 0 {
		return branches[0].body, true
	}
	for clause := range s.Cursor.Enclosing((*ast.CaseClause)(nil), (*ast.CommClause)(nil)) {
		return clause, fn.Cursor.Contains(clause)
	}
	return inspector.Cursor{}, false
}

// writesTo reports whether s is a call that writes a status or a body to w, as far as can be seen.
func writesTo(fn *check.Func, s *flow.Step, w *flow.Var, depth int) bool {
	const maxDepth = 2
	i := slices.IndexFunc(s.Args, func(arg *flow.Step) bool { return variableIn(arg) != nil && variableIn(arg).Var == w })
	if s.Kind != flow.Call || i < 0 {
		return false
	} else if i == 0 {
		return s.Callee() != nil && strings.HasPrefix(s.Callee().Name(), "Write")
	} else if s.Callee() == nil || fn.Declared(s.Callee()) == nil {
		return true
	}
	callee := fn.Declared(s.Callee())
	return depth < maxDepth && slices.ContainsFunc(callee.Vars, func(v *flow.Var) bool {
		return v.Object == typesx.Params(callee.SSA.Signature)[i-1] &&
			slices.ContainsFunc(callee.Steps, func(inner *flow.Step) bool { return writesTo(fn, inner, v, depth+1) })
	})
}

// mayTellOfReply reports whether the branch of a reply records it in memory, which a test on the path may load.
func mayTellOfReply(reply *flow.Step, w values.Witness) bool {
	return slices.ContainsFunc(reply.Block.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Effect && slices.ContainsFunc(w.Choices, func(e flow.Edge) bool { return check.MayStoreTo(s, e.Branch()) })
	})
}
