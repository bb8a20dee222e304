package errflow

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

const (
	inTest          = "it is in a test, and does not pass on one error in the branch for another"
	inTestExample   = `if got != want { t.Fatalf("got %v: %v", got, err) }`
	repeated        = "the branch, or another deferred closure, has a finding about the variable already"
	repeatedExample = "if e != nil { log(err); return err }"
)

var useRules = check.Rules[finding]{
	{Name: "nil-is-expected", Level: check.Silent, Applies: check.Any(finding.isSetToNil, finding.standsBesideAnother, finding.collectsErrors),
		Doc:     "the error is set to nil on purpose, is joined with another, or collects errors and is nil before the first",
		Example: "return errors.Join(err, closeErr)"},
	{Name: "handled", Level: check.Strict, Applies: check.Any(finding.followsSecondAttempt, finding.isBareReturnAfterHandling),
		Doc:     "the branch deals with the failure: a second attempt has succeeded, or a bare return follows other work",
		Example: "if e := f(); e != nil { log(e); return }"},
	{Name: "test", Level: check.Strict, Applies: finding.isPrintedInTest, Doc: inTest, Example: inTestExample},
	{Name: "optional-cause", Level: check.Strict, Applies: func(f finding) bool { return f.mayBeOptional() && !f.isReturnedBesideZeros() },
		Doc:     "a branch that is not for an error returns the nil one beside a result, or passes it to a helper for which a cause is optional",
		Example: "if n == 0 { return cached, err }"},
	{Name: "nothing-returned", Level: check.Suspect, Applies: finding.mayBeOptional,
		Doc:     "a branch that is not for an error returns the nil one, and only zeros beside it",
		Example: "if user == nil { return nil, err }"},
	{Name: "same-mistake", Level: check.Strict, Applies: finding.repeatsMistake, Doc: repeated, Example: repeatedExample},
}

var missedRules = check.Rules[missedFailure]{
	{Name: "other-failure", Level: check.Strict, Applies: func(m missedFailure) bool { return !names.AnyError.Matches(m.variable.Name) || m.isOfLastCall() },
		Doc:     "a deferred closure tests a variable that is named for one operation, or misses only the failure of a last call on what it cleans up",
		Example: "defer func() { if err != nil { tx.Rollback() } }(); return tx.Commit()"},
	{Name: "lost-assignment", Level: check.Strict, YieldsTo: "deadstore", Applies: missedFailure.onlyGuardsAssignment,
		Doc:     "a deferred closure tests the variable only to assign it, and deadstore reports that this is lost",
		Example: "defer func() { if e := f.Close(); err == nil { err = e } }()"},
	{Name: "test", Level: check.Strict, Applies: func(m missedFailure) bool { return m.fn.InTest() && m.cleanedUp() == nil }, Doc: inTest, Example: inTestExample},
	{Name: "same-mistake", Level: check.Strict, Applies: func(m missedFailure) bool { return !m.fn.Blame([2]any{m.variable, flow.Return}) },
		Doc: repeated, Example: repeatedExample},
}

func (f finding) isSetToNil() bool {
	return f.mistake != tooEarly && slices.ContainsFunc(f.cause.Writes, func(s *flow.Step) bool { return s.Kind == flow.Write && !s.Initializes })
}

func (f finding) standsBesideAnother() bool {
	switch {
	case f.mistake == tooEarly:
		return false
	case f.mistake != wrongError || f.joinsAnother(f.fn):
		return f.joinsAnother(f.fn)
	}
	return check.Mentions(f.fn.Info, f.statement.Node(), f.other) && !f.isMentionedIn(f.other) || f.read.Implicit && isResult(f.fn, f.other)
}

func (f finding) collectsErrors() bool {
	assignment, assigns := f.statement.Node().(*ast.AssignStmt)
	call, calls := f.taker.(*ast.CallExpr)
	return assigns && calls && !f.keptNil && len(call.Args) > 1 && call.Args[0] == f.read.Syntax() && f.isMentionedIn(assignment.Lhs[0]) &&
		len(f.cause.Tests) == 0 && !names.Wrapping.Matches(types.ExprString(call.Fun))
}

func (f finding) isMentionedIn(n ast.Node) bool {
	return check.Mentions(f.fn.Info, n, f.read.Var.Cursor.Node().(*ast.Ident))
}

func (f finding) followsSecondAttempt() bool {
	return f.mistake == wrongError && (f.isTestedIn(f.branch) || f.isMentionedIn(f.branch.condition))
}

func (f finding) isBareReturnAfterHandling() bool {
	return f.mistake == wrongError && f.read.Implicit &&
		(f.branch.mentions(f.fn, f.other) || f.hasOtherEffect(f.branch) || f.hasOtherResult(f.fn))
}

func (f finding) isPrintedInTest() bool {
	return f.fn.InTest() && (f.mistake == inverted || f.mistake == staleError || f.read.Implicit)
}

func (f finding) mayBeOptional() bool {
	return f.mistake == staleError && !(f.describesFailure(f.fn) && f.needsError(f.fn))
}

func (f finding) isReturnedBesideZeros() bool {
	ret, returns := f.statement.Node().(*ast.ReturnStmt)
	return returns && f.taker == nil && len(ret.Results) > 1 && f.branch.isOnly(f.statement) &&
		!slices.ContainsFunc(ret.Results, func(e ast.Expr) bool { return e != f.read.Syntax() && !isZeroLiteral(f.fn, e) })
}

func (f finding) repeatsMistake() bool {
	return f.mistake != tooEarly && !f.fn.Blame([2]any{f.branch.body, f.read.Var})
}

func isResult(fn *check.Func, e ast.Expr) bool {
	name, _ := e.(*ast.Ident)
	v, ok := fn.Info.Uses[name].(*types.Var)
	return ok && v.Kind() == types.ResultVar
}

// hasOtherEffect reports whether b leaves some other sign of the failure before it returns.
func (u use) hasOtherEffect(b branch) bool {
	return slices.ContainsFunc(u.read.Block.Steps, func(s *flow.Step) bool {
		return !s.Implicit && (s.Clobbers || s.Kind == flow.Write) && b.contains(s.Cursor)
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

// needsError reports whether the call that gets a nil error would print it, return
// nil in turn, or stop with nothing to say. Any other may take it as an optional cause.
func (u use) needsError(fn *check.Func) bool {
	call := u.taker.(*ast.CallExpr)
	sig, ok := fn.Info.TypeOf(call.Fun).Underlying().(*types.Signature)
	return !ok || u.keptNil || names.Wrapping.Matches(types.ExprString(call.Fun)) || len(call.Args) == 1 ||
		sig.Variadic() && u.read.Pos() >= call.Args[min(sig.Params().Len(), len(call.Args))-1].Pos()
}

// cleanedUp returns the receiver of the call whose error is returned, if the closure uses it too.
func (m missedFailure) cleanedUp() ast.Expr {
	receiver := m.fn.Receiver(cmp.Or(check.TupleOf(m.returned), m.returned))
	if receiver == nil || !check.Mentions(m.fn.Info, m.closure, receiver) {
		return nil
	}
	return receiver
}

// isOfLastCall reports whether the failure is of a call on a local that the closure
// cleans up. If tx.Commit fails, there is nothing left to roll back.
func (m missedFailure) isOfLastCall() bool {
	name, ok := m.cleanedUp().(*ast.Ident)
	return ok && slices.ContainsFunc(m.fn.Vars, func(v *flow.Var) bool { return v.Object == m.fn.Info.Uses[name] && v.Role == flow.Local })
}

func (m missedFailure) onlyGuardsAssignment() bool {
	for n := range ast.Preorder(m.closure) {
		if choice, ok := n.(*ast.IfStmt); ok && choice.Cond == m.test && choice.Else == nil && len(choice.Body.List) == 1 {
			test, compares := m.test.(*ast.BinaryExpr)
			return compares && test.Op == token.EQL && slices.ContainsFunc(slices.Collect(mentionsIn(m.fn, choice.Body, m.variable)), mayAssign)
		}
	}
	return false
}
