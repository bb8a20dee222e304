package errflow

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// A swallowed is a return of nil from the branch of an error that nothing there looks at.
type swallowed struct {
	fn      *check.Func
	ret     *flow.Step
	branch  branch
	failure ast.Expr
}

var swallowedRules = check.Rules[swallowed]{
	{Name: "ignored-on-purpose", Level: check.Strict, Applies: swallowed.seemsMeant,
		Doc: "a branch that returns nil for an error also does something else, has a comment or gives a result; or it is in a test or a " +
			"callback, or the error is kept in an object or says only that something is not there",
		Example: "if _, err := os.Stat(path); err != nil { return nil }"},
	{Name: "swallowed", Level: check.Suspect, Applies: check.Always[swallowed],
		Doc:     "nil is returned from the branch of an error that is never looked at",
		Example: "if err := save(); err != nil { return nil }"},
}

func (s swallowed) seemsMeant() bool {
	results := s.ret.Syntax().(*ast.ReturnStmt).Results
	givesResult := slices.ContainsFunc(results, func(e ast.Expr) bool { return !s.isEmptyYet(e) })
	return s.fn.InTest() || s.fn.SSA.Parent() != nil || !s.branch.isOnly(s.ret.Cursor) || givesResult || s.hasComment() || s.isOfProbe() || s.isOfState()
}

// isOfState reports whether the error is an object's, as in s.closeErr or ctx.Err(), and no failure of this function's work.
func (s swallowed) isOfState() bool {
	_, isField := s.failure.(*ast.SelectorExpr)
	call, isCall := s.failure.(*ast.CallExpr)
	return isField || isCall && names.Called(call) == "Err" && len(call.Args) == 0
}

// isEmptyYet reports whether e is a zero other than false, which would be an answer, or a list that nothing has filled so far.
func (s swallowed) isEmptyYet(e ast.Expr) bool {
	if name, ok := e.(*ast.Ident); ok && s.fn.Info.Uses[name].Pkg() != nil && typesx.CanBeNil(s.fn.Info.TypeOf(e)) {
		return !slices.ContainsFunc(s.fn.Steps, func(read *flow.Step) bool {
			isEarlierRead := read.Kind == flow.Read && read.Pos() < s.branch.condition.Pos()
			return read.Var != nil && read.Var.Object == s.fn.Info.Uses[name] && (read.Var.Role == flow.Parameter || isEarlierRead)
		})
	}
	return isZeroLiteral(s.fn, e) && !typesx.IsBasic(s.fn.Info.TypeOf(e), types.IsBoolean)
}

// hasComment reports whether there is one in the branch, or in the two lines above its test.
func (s swallowed) hasComment() bool {
	first, last := s.fn.Line(s.branch.statement().Node().Pos())-2, s.fn.Line(s.branch.body.Node().End())
	return slices.ContainsFunc(s.fn.File.Comments, func(c *ast.CommentGroup) bool {
		return c.Pos() > s.fn.Cursor.Node().Pos() && first <= s.fn.Line(c.End()) && s.fn.Line(c.Pos()) <= last
	})
}

func (s swallowed) isOfProbe() bool {
	return slices.ContainsFunc(s.ret.Block.Preds, func(b *flow.Block) bool {
		return slices.ContainsFunc(b.Steps, func(call *flow.Step) bool { return names.Probe.Matches(names.Called(call.Syntax())) })
	})
}

// reportSwallowed reports each return of nil from the branch of an error that nothing there looks at.
func reportSwallowed(fn *check.Func) {
	for _, s := range fn.Steps {
		ret, ok := s.Syntax().(*ast.ReturnStmt)
		if !ok || s.Kind != flow.Return || len(ret.Results) == 0 || len(ret.Results) != len(fn.Returned(s)) {
			continue
		}
		last := len(ret.Results) - 1
		if !fn.Info.Types[ret.Results[last]].IsNil() || !typesx.IsError(fn.SSA.Signature.Results().At(last).Type()) {
			continue
		}
		branches := branchesAround(fn, s.Cursor)
		if len(branches) == 0 || !fn.Constants().Runs(s) || slices.ContainsFunc(ret.Results[:last], func(e ast.Expr) bool { return mentionsError(fn, e) }) {
			continue
		}
		b := branches[0]
		if test, ok := ast.Unparen(b.condition).(*ast.BinaryExpr); !ok || comparedWithNil(fn, test) == nil {
			continue
		}
		if failure := b.errorWhere(fn, false); failure != nil && !b.mentions(fn, failure) &&
			swallowedRules.Admit(fn, ret.Results[last].Pos(), swallowed{fn, s, b, failure}) {
			fn.Report(claim.Claim{
				Step:        s,
				At:          ret.Results[last],
				Statement:   fmt.Sprintf("this returns success when %s is not nil", check.ExprText(failure)),
				Cause:       "nothing in the branch looks at the error",
				Notes:       []claim.Note{{At: b.condition, Text: "tested here"}},
				Proposition: claim.Untestable{Reason: "the nil is written out, so a run has nothing to add"},
			})
		}
	}
}
