package leak

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/resources"
)

// visit keeps a path to what a nil error allows, where constant propagation does not.
func (r *resource) visit(s *flow.Step, trail *held.Trail) values.Verdict {
	hasNilError := func(s *flow.Step) bool {
		return slices.ContainsFunc(s.Args, func(arg *flow.Step) bool {
			return arg.Kind == flow.Read && check.IsError(arg.Type()) && trail.Value(arg).IsZero()
		})
	}
	switch {
	case s.Kind == flow.Branch:
		// A nil error is no particular error.
		test := s.Args[0]
		if op, ok := test.SSA.(*ssa.BinOp); ok && hasNilError(test) && test.Args[0].Kind != flow.Const && test.Args[1].Kind != flow.Const {
			trail.Narrow(test, constants.Domain().Truth(op.Op == token.NEQ))
		} else if classifies(test) && hasNilError(test) {
			trail.Narrow(test, constants.Domain().Truth(false))
		}
	case s.Kind == flow.Call && s.User != nil && !isBranchedOn(s) && decides(s) && hasNilError(s),
		s.Kind == flow.Call && isBranchedOn(s) && !classifies(s) && hasNilError(s):
		return values.Abandon // a helper tells failure from success, and which way is not known
	}
	return values.Continue
}

func isBranchedOn(s *flow.Step) bool { return s.User != nil && s.User.Kind == flow.Branch }

// classifies reports whether s is a call such as errors.Is or os.IsNotExist.
func classifies(s *flow.Step) bool {
	return s.Kind == flow.Call && s.Callee() != nil && names.ErrorTest.Matches(s.Callee().Name())
}

// decides reports whether a call yields an error or a flag, for more than returning it.
func decides(call *flow.Step) bool {
	all := resultTypes(call)
	if len(all) == 0 || call.User.Kind == flow.Effect || call.User.Implicit && call.User.Kind == flow.Write {
		return false
	}
	last := all[len(all)-1]
	return check.IsError(last) || check.ZeroWord(last) == "false"
}

// cross ends a path on which rows have closed themselves, or there turns out to be nothing to close.
func (r *resource) cross(e flow.Edge, _ *held.Trail) values.Verdict {
	if e.Branch() == nil {
		return values.Continue
	}
	test := e.Branch().Args[0]
	if receiver := r.fn.Receiver(test); receiver != nil && !e.Outcome() && test.Callee().Name() == "Next" && r.trace.Carries(receiver) {
		return values.Abandon
	}
	if op, ok := test.SSA.(*ssa.BinOp); ok && r.kind == resources.Response && e.Outcome() == (op.Op == token.EQL) {
		if body, ok := test.Args[0].Syntax().(ast.Expr); ok && r.trace.Carries(body) {
			return values.Abandon // resp.Body == nil
		}
	}
	return values.Continue
}
