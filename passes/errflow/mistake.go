package errflow

import (
	"go/ast"
	"go/constant"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// A mistake is what the author probably did, if passing on nil was not the aim.
type mistake uint8

const (
	none       mistake = iota
	wrongError         // the branch is for another error
	staleError         // the branch is for a failure that has no error
	inverted           // the branch is for this error, and was meant for when it is not nil
	tooEarly           // a deferred call takes the error before it is assigned
)

// A finding is a use with the mistake that it points to.
type finding struct {
	use
	fn      *check.Func
	mistake mistake
	branch  branch
	other   ast.Expr // the error that the branch is for
}

func classify(fn *check.Func, u use) finding {
	f := finding{use: u, fn: fn}
	if is[*ast.DeferStmt](u.statement) {
		if len(u.laterAssignments(fn)) > 0 {
			f.mistake = tooEarly
		}
		return f
	}
	branches := branchesAround(fn, u.statement)
	// The innermost test of any error says what the code is there for.
	i := slices.IndexFunc(branches, func(b branch) bool { return mentionsError(fn, b.condition) })
	if i >= 0 {
		f.branch = branches[i]
		if f.other = f.branch.errorWhere(fn, false); f.other != nil {
			f.mistake = wrongError
			return f
		}
		if tested, ok := f.branch.errorWhere(fn, true).(*ast.Ident); ok && fn.Info.Uses[tested] == u.read.Var.Object {
			if i == 0 && u.looksInverted(fn, f.branch) {
				f.mistake = inverted
			}
			return f
		}
	}
	if i != 0 && len(branches) > 0 && len(u.cause.Tests) > 0 && !u.read.Implicit && !u.isTestedIn(branches[0]) {
		f.mistake, f.branch = staleError, branches[0]
	}
	return f
}

// isTestedIn reports whether the error is found to be nil inside b, and not before it.
func (u use) isTestedIn(b branch) bool {
	return slices.ContainsFunc(u.cause.Tests, func(e flow.Edge) bool { return b.contains(e.Branch().Cursor) })
}

// describesFailure reports whether the error goes to panic, or to a call with words about it.
func (u use) describesFailure(fn *check.Func) bool {
	call, ok := u.taker.(*ast.CallExpr)
	if !ok {
		return false
	}
	ends := len(u.read.Block.Succs) == 0 && u.read.Block.Steps[len(u.read.Block.Steps)-1].Syntax() == call
	return ends || slices.ContainsFunc(call.Args, func(arg ast.Expr) bool {
		value := fn.Info.Types[arg].Value
		return value != nil && value.Kind() == constant.String
	})
}

// looksInverted reports whether b, which runs when the error is nil, treats that
// as the failure, while the other way goes on as if all were well.
func (u use) looksInverted(fn *check.Func, b branch) bool {
	ret, returns := u.statement.Node().(*ast.ReturnStmt)
	if len(u.cause.Tests) != 1 || u.read.Implicit || len(u.read.Block.Succs) > 0 {
		return false
	}
	test := u.cause.Tests[0]
	failure := test.From.Succs[1-test.Succ]
	if test.Branch().Syntax() != ast.Unparen(b.condition) || u.read.Var.AnyIn(fn.Liveness().In(failure)) {
		return false
	}
	isInStatement := func(s *flow.Step) bool { return s.Cursor.Valid() && b.statement().Contains(s.Cursor) }
	if len(failure.Succs) == 0 && isInStatement(failure.Steps[len(failure.Steps)-1]) {
		return false // the failure has a branch of its own, and does not go on
	}
	if u.taker != nil {
		return u.describesFailure(fn) && (!returns || typesx.IsError(fn.Info.TypeOf(u.taker.(ast.Expr))))
	}
	if slices.ContainsFunc(test.From.Steps, func(s *flow.Step) bool { return s.Callee() != nil && names.Probe.Matches(s.Callee().Name()) }) {
		return false // what is there already needs no making
	}
	if triesAnotherWay(fn, test.From, failure) {
		return false
	}
	// A loop tries again after a failure, and a result beside the error means success.
	return test.From.Loop == nil && b.isOnly(u.statement) &&
		!slices.ContainsFunc(ret.Results, func(result ast.Expr) bool { return result != u.read.Syntax() && !isZeroLiteral(fn, result) })
}

// triesAnotherWay reports whether the failure of one block's call leads to a call with the same arguments.
func triesAnotherWay(fn *check.Func, first, second *flow.Block) bool {
	lastCall := func(b *flow.Block) *ast.CallExpr {
		for _, s := range slices.Backward(b.Steps) {
			if call, ok := s.Syntax().(*ast.CallExpr); ok && s.Kind == flow.Call {
				return call
			}
		}
		return new(ast.CallExpr)
	}
	tried := lastCall(first).Args
	return len(tried) > 1 && slices.EqualFunc(tried, lastCall(second).Args, func(a, b ast.Expr) bool { return check.Same(fn.Info, a, b) })
}

func isZeroLiteral(fn *check.Func, e ast.Expr) bool {
	if literal, ok := e.(*ast.CompositeLit); ok {
		return len(literal.Elts) == 0
	}
	return check.IsZero(fn.Info, e)
}

// laterAssignments returns the steps after a deferred call that may give its argument an error.
func (u use) laterAssignments(fn *check.Func) []*flow.Step {
	return fn.After(u.read, func(s *flow.Step) bool {
		return s.Kind == flow.Write && s.Var == u.read.Var && s.Cursor.Valid() && !s.Initializes && s.Args[0].Kind != flow.Const
	}).Steps
}
