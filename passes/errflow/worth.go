package errflow

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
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

type verdict struct {
	mistake     mistake
	worthFixing bool
	branch      branch
	other       ast.Expr // the error that the branch is for
}

func judge(fn *check.Func, u use) verdict {
	if is[*ast.DeferStmt](u.statement) {
		if len(u.laterAssignments()) == 0 {
			return verdict{}
		}
		return verdict{mistake: tooEarly, worthFixing: true}
	}
	if slices.ContainsFunc(u.cause.Writes, func(s *flow.Step) bool { return s.Kind == flow.Write && !s.Initializes }) || u.joinsAnother(fn) {
		return verdict{} // it was set to nil, or collects errors
	}
	branches := branchesAround(fn, u.statement)
	// The innermost test of any error says what the code is there for.
	i := slices.IndexFunc(branches, func(b branch) bool { return mentionsError(fn, b.condition) })
	if i >= 0 {
		b := branches[i]
		if other := b.errorWhere(fn, false); other != nil {
			return u.judgeBranchFor(fn, b, other)
		}
		if tested, ok := b.errorWhere(fn, true).(*ast.Ident); ok && fn.Info.Uses[tested] == u.read.Var.Object {
			if i == 0 && u.looksInverted(fn, b) {
				return verdict{mistake: inverted, worthFixing: !fn.InTest(), branch: b}
			}
			return verdict{}
		}
	}
	if i == 0 || len(branches) == 0 || len(u.cause.Tests) == 0 || u.read.Implicit || u.isTestedIn(branches[0]) {
		return verdict{}
	}
	return verdict{mistake: staleError, worthFixing: !fn.InTest() && u.describesFailure(fn) && u.needsError(fn), branch: branches[0]}
}

// judgeBranchFor judges a use in the branch for another error.
func (u use) judgeBranchFor(fn *check.Func, b branch, other ast.Expr) verdict {
	if mentions(u.statement.Node(), other) && !mentions(other, u.name()) || u.read.Implicit && isResult(fn, other) {
		return verdict{} // the two are shown, or returned, side by side
	}
	v := verdict{mistake: wrongError, branch: b, other: other}
	switch {
	case u.isTestedIn(b) || mentions(b.condition, u.name()): // a second attempt has succeeded
	case u.read.Implicit:
		v.worthFixing = !mentions(b.body.Node(), other) && !fn.InTest() && !u.hasOtherEffect(b) && !u.hasOtherResult(fn)
	default:
		v.worthFixing = true
	}
	return v
}

func isResult(fn *check.Func, e ast.Expr) bool {
	name, _ := e.(*ast.Ident)
	v, ok := fn.Info.Uses[name].(*types.Var)
	return ok && v.Kind() == types.ResultVar
}

func (u use) name() *ast.Ident { return ast.NewIdent(u.read.Var.Root.Name) }

// isTestedIn reports whether the error is found to be nil inside b, and not before it.
func (u use) isTestedIn(b branch) bool {
	return slices.ContainsFunc(u.cause.Tests, func(e flow.Edge) bool { return b.body.Contains(e.Branch().Cursor) })
}

// hasOtherEffect reports whether b leaves some other sign of the failure before it returns.
func (u use) hasOtherEffect(b branch) bool {
	return slices.ContainsFunc(u.read.Block.Steps, func(s *flow.Step) bool {
		return !s.Implicit && (s.Clobbers || s.Kind == flow.Write) && b.body.Contains(s.Cursor)
	})
}

// hasOtherResult reports whether a named result was given a value of its own
// before a bare return, which then hands back what has been found so far.
func (u use) hasOtherResult(fn *check.Func) bool {
	return slices.ContainsFunc(fn.Vars, func(v *flow.Var) bool {
		return v.Role == flow.Result && v != u.read.Var && slices.ContainsFunc(v.Steps, func(s *flow.Step) bool {
			return s.Kind == flow.Write && s.Assigned() != nil && s.Index < u.read.Index
		})
	})
}

// joinsAnother reports whether a call is given another error beside this one, as errors.Join is.
func (u use) joinsAnother(fn *check.Func) bool {
	call, ok := u.taker.(*ast.CallExpr)
	return ok && slices.ContainsFunc(call.Args, func(arg ast.Expr) bool {
		return ast.Unparen(arg) != u.read.Syntax() && isErrorLike(fn.Info.TypeOf(arg))
	})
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

// needsError reports whether the call that gets a nil error would print it, return
// nil in turn, or stop with nothing to say. Any other may take it as an optional cause.
func (u use) needsError(fn *check.Func) bool {
	call := u.taker.(*ast.CallExpr)
	sig, ok := fn.Info.TypeOf(call.Fun).Underlying().(*types.Signature)
	return !ok || u.keptNil || names.Wrapping.Matches(types.ExprString(call.Fun)) || len(call.Args) == 1 ||
		sig.Variadic() && u.read.Pos() >= call.Args[min(sig.Params().Len(), len(call.Args))-1].Pos()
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
	isInStatement := func(s *flow.Step) bool { return s.Cursor.Valid() && b.body.Parent().Contains(s.Cursor) }
	if len(failure.Succs) == 0 && isInStatement(failure.Steps[len(failure.Steps)-1]) {
		return false // the failure has a branch of its own, and does not go on
	}
	if u.taker != nil {
		return u.describesFailure(fn) && (!returns || check.IsError(fn.Info.TypeOf(u.taker.(ast.Expr))))
	}
	if slices.ContainsFunc(test.From.Steps, func(s *flow.Step) bool { return s.Callee() != nil && names.Probe.Matches(s.Callee().Name()) }) {
		return false // what is there already needs no making
	}
	// A loop tries again after a failure, and a result beside the error means success.
	return test.From.Loop == nil && u.statement.ParentEdgeKind() == edge.BlockStmt_List && len(u.statement.Parent().Node().(*ast.BlockStmt).List) == 1 &&
		!slices.ContainsFunc(ret.Results, func(result ast.Expr) bool { return result != u.read.Syntax() && !isZeroLiteral(fn, result) })
}

func isZeroLiteral(fn *check.Func, e ast.Expr) bool {
	if literal, ok := e.(*ast.CompositeLit); ok {
		return len(literal.Elts) == 0
	}
	return check.IsZero(fn.Info, e)
}

// laterAssignments returns the steps after a deferred call that may give its argument an error.
func (u use) laterAssignments() []*flow.Step {
	return search.After(u.read, func(s *flow.Step) bool {
		return s.Kind == flow.Write && s.Var == u.read.Var && s.Cursor.Valid() && !s.Initializes && s.Args[0].Kind != flow.Const
	}).Steps
}

// isWorthFixing leaves out a last call on what the closure cleans up, such as
// return tx.Commit(): if that fails, there is nothing left to roll back.
func (m missedFailure) isWorthFixing(fn *check.Func) bool {
	if !names.AnyError.Matches(m.variable.Name) {
		return false // the closure is for one failure only
	}
	call := m.returned
	if call.Kind == flow.Compute && len(call.Args) == 1 && call.Args[0].Kind == flow.Call {
		call = call.Args[0] // one of several results
	}
	if receiver := fn.Receiver(call); receiver != nil && mentions(m.closure, receiver) {
		_, isLocal := receiver.(*ast.Ident)
		return !isLocal || !isDeclaredInBody(fn, fn.Info.Uses[receiver.(*ast.Ident)])
	}
	return !fn.InTest()
}

func isDeclaredInBody(fn *check.Func, object types.Object) bool {
	return slices.ContainsFunc(fn.Vars, func(v *flow.Var) bool { return v.Object == object && v.Role == flow.Local })
}
