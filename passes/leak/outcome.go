package leak

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// visit abandons a path where the resource's context is done, and where a helper tells
// failure from success, since it is not known which way a nil error makes it go.
func (r *resource) visit(s *flow.Step, trail *held.Trail) values.Verdict {
	if r.waitsForOwnContext(s) || s.Kind == flow.Call && s.User != nil && decides(s) && !classifies(s) && hasNilError(s, trail) {
		return values.Abandon
	}
	return values.Continue
}

func hasNilError(s *flow.Step, trail *held.Trail) bool {
	return slices.ContainsFunc(s.Args, func(arg *flow.Step) bool {
		place, ok := values.PlaceOf(arg)
		return ok && arg.Kind == flow.Read && typesx.IsError(arg.Type()) && trail.At(place).IsZero()
	})
}

// classifies reports whether s is a call such as errors.Is or os.IsNotExist.
func classifies(s *flow.Step) bool {
	return s.Kind == flow.Call && s.User.Kind == flow.Branch && s.Callee() != nil && names.ErrorTest.Matches(s.Callee().Name())
}

// decides reports whether a call yields an error, a flag or something else to test, for more than returning it.
func decides(call *flow.Step) bool {
	all := resultTypes(call)
	if len(all) == 0 || call.User.Kind == flow.Effect || call.User.Implicit && call.User.Kind == flow.Write {
		return false
	}
	last := all[len(all)-1]
	return typesx.Method(last, "Error") != nil || check.ZeroWord(last) == "false" || isTestedAtOnce(call)
}

// isTestedAtOnce reports whether the result of a call goes to a variable that the block's branch compares with zero.
func isTestedAtOnce(call *flow.Step) bool {
	branch := call.Block.Branch()
	return branch != nil && call.User.Kind == flow.Write && comparedWithZero(branch.Args[0]) == call.User.Var
}

// comparedWithZero returns the variable that test compares with its zero value, or nil.
func comparedWithZero(test *flow.Step) *flow.Var {
	op, ok := test.SSA.(*ssa.BinOp)
	if !ok || op.Op != token.EQL && op.Op != token.NEQ || test.Args[0].Kind != flow.Read {
		return nil
	}
	if other, ok := op.Y.(*ssa.Const); ok && (other.Value == nil || other.Value.String() == "0") {
		return test.Args[0].Var
	}
	return nil
}

// isStatusCode reports whether v has got the number that comes last from the call that opens r.
func (r *resource) isStatusCode(v *flow.Var) bool {
	results := r.call.Results()
	last := results[len(results)-1]
	return v != nil && last != nil && last.User != nil && last.User.Var == v && typesx.Named(v.Type) != nil && typesx.IsBasic(v.Type, types.IsInteger)
}

// cross abandons a path on which there is nothing to close after all.
func (r *resource) cross(e flow.Edge, trail *held.Trail) values.Verdict {
	if e.Branch() == nil {
		return values.Continue
	}
	test := e.Branch().Args[0]
	op, compares := test.SSA.(*ssa.BinOp)
	equal := compares && e.Outcome() == (op.Op == token.EQL)
	switch {
	case hasNilError(test, trail) && (equal && test.Args[0].Kind != flow.Const && test.Args[1].Kind != flow.Const || e.Outcome() && classifies(test)):
		// A nil error is no particular error.
	case compares && !equal && r.isStatusCode(comparedWithZero(test)):
		// A status that is not zero stands for a failure, as an error does.
	case !e.Outcome() && r.findsReleasedIfFalse(test), compares && !equal && r.findsReleasedOnFailure(r.sourceOf(nilness.NilTested(test))):
		// Rows close themselves at their end, and when they fail.
	case equal && r.isOwnContextDone(test), compares && !equal && r.asksOwnContext(r.sourceOf(nilness.NilTested(test)), "Err"):
		// A context that is done has released what lasts only as long.
	case !e.Outcome() && r.assertsOwnNetwork(test):
		// A connection and its address have the types of their network.
	case equal && slices.ContainsFunc(test.Args, r.trace.Carries):
		// What is new is neither nil nor anything else, such as os.Stdout.
	default:
		return values.Continue
	}
	return values.Abandon
}

// methodCalled returns the method of the resource that s, which may be nil, calls. It returns nil for any other step.
func (r *resource) methodCalled(s *flow.Step) *types.Func {
	if s != nil && s.Kind == flow.Call && r.fn.Receiver(s) != nil && r.trace.Carries(r.fn.Target(s).Args[0]) {
		return s.Callee()
	}
	return nil
}

// findsReleasedIfFalse reports whether test is a call such as rows.Next(). Without a model, its name must tell.
func (r *resource) findsReleasedIfFalse(test *flow.Step) bool {
	method := r.methodCalled(test)
	return method != nil && (models.Is(method, models.ReleasedIfFalse) || names.Advance.Matches(method.Name()))
}

// findsReleasedOnFailure reports whether s, which may be nil, yields an error that leaves nothing to release, as rows.Err() does.
func (r *resource) findsReleasedOnFailure(s *flow.Step) bool {
	if s != nil && s.Kind == flow.Compute && len(s.Args) == 1 {
		field, selects := s.Args[0].SSA.(*ssa.FieldAddr)
		return selects && s.Args[0].Args[0].Kind == flow.Read && len(r.trace.Holders) > 0 && s.Args[0].Args[0].Var == r.trace.Holders[0] &&
			models.FieldIs(field.X.Type(), typesx.Field(field.X.Type(), field.Field), models.ReleasedOnFailure)
	}
	return models.Is(r.methodCalled(s), models.ReleasedOnFailure)
}

// sourceOf returns the step that gave a read its value, or nil if there may be several. It returns any other step as it is.
func (r *resource) sourceOf(s *flow.Step) *flow.Step {
	if s == nil || s.Kind != flow.Read || s.Aliased {
		return s
	}
	last := r.fn.LastDefinitions(s)
	if len(last.Steps) != 1 || last.Open || last.Partial || last.Steps[0].Kind != flow.Write {
		return nil
	}
	value := last.Steps[0].Args[0]
	return cmp.Or(check.TupleOf(value), value)
}

// isOwnContextDone reports whether the comparison test picks a select's case <-ctx.Done(),
// where ctx came with the resource and has not been assigned since.
func (r *resource) isOwnContextDone(test *flow.Step) bool {
	op := test.SSA.(*ssa.BinOp)
	picked, isExtract := op.X.(*ssa.Extract)
	index, isConstant := op.Y.(*ssa.Const)
	if !isExtract || !isConstant || picked.Index != 0 {
		return false
	}
	selection, isSelect := picked.Tuple.(*ssa.Select)
	return isSelect && slices.ContainsFunc(check.TupleOf(test.Args[0]).Args, func(done *flow.Step) bool {
		call, ok := done.SSA.(*ssa.Call)
		return ok && selection.States[index.Int64()].Chan == call && r.asksOwnContext(done, "Done")
	})
}

// waitsForOwnContext reports whether s is <-ctx.Done(), for such a ctx.
func (r *resource) waitsForOwnContext(s *flow.Step) bool {
	receive, ok := s.SSA.(*ssa.UnOp)
	return ok && receive.Op == token.ARROW && r.asksOwnContext(s.Args[0], "Done")
}

// asksOwnContext reports whether s, which may be nil, calls a method of a context whose end releases
// the resource: the one that came with it, or else the one that it was opened in.
func (r *resource) asksOwnContext(s *flow.Step, method string) bool {
	if s == nil || s.Kind != flow.Call || names.Called(s.Syntax()) != method || s.Args[0].Kind != flow.Read || !r.endsWithContext() {
		return false
	} else if r.isReleasedBy(models.ByCall) {
		return r.givesContextTo(s.Args[0])
	}
	return slices.ContainsFunc(r.call.Args, func(arg *flow.Step) bool { return arg.Kind == flow.Read && arg.Var == s.Args[0].Var })
}

func (r *resource) endsWithContext() bool {
	return models.TypeIs(r.typ, models.EndsWithContext) && !models.Is(r.call.Callee(), models.OutlivesContext)
}

// givesContextTo reports whether read may yield the context that came with r, a cancel function.
func (r *resource) givesContextTo(read *flow.Step) bool {
	return read.Kind == flow.Read && slices.ContainsFunc(r.fn.LastDefinitions(read).Steps, func(write *flow.Step) bool {
		return write.Kind == flow.Write && write.Args[0] == r.call.Results()[0]
	})
}

// assertsOwnNetwork reports whether test is the ok of conn.(*net.TCPConn), or of conn.LocalAddr().(*net.TCPAddr).
func (r *resource) assertsOwnNetwork(test *flow.Step) bool {
	return test.Kind == flow.Read && slices.ContainsFunc(test.Block.Steps, func(s *flow.Step) bool {
		assertion, asserts := s.SSA.(*ssa.TypeAssert)
		if !asserts || !strings.HasPrefix(assertion.AssertedType.String(), "*net.") {
			return false
		}
		if !r.trace.Carries(s.Args[0]) && r.methodCalled(s.Args[0]) == nil {
			return false
		}
		results := s.Results()
		return len(results) == 2 && results[1] != nil && results[1].User != nil && results[1].User.Var == test.Var
	})
}
