package nilderef

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// A result is one of a function's results, by position.
type result struct {
	of    *types.Func
	index int
}

// A tally counts the calls in a package that test a result for nil, and those that do not.
type tally struct{ tested, untested int }

// maxOversights is how many callers may forget a nil test by accident.
const maxOversights = 2

// isTrustedByCallers reports whether most of the package's calls take a result
// as it comes. Its authors then know when it is nil, as for the user of a session.
func (fn *function) isTrustedByCallers(r result) bool {
	tallies := check.Memo[map[result]tally](fn.Func)
	if *tallies == nil {
		*tallies = countNilTests(fn.Info, fn.Cursor.Inspector().Root())
	}
	t := (*tallies)[r]
	return t.untested > max(maxOversights, t.tested)
}

func countNilTests(info *types.Info, root inspector.Cursor) map[result]tally {
	tested := make(map[types.Object]bool)
	for c := range root.Preorder((*ast.BinaryExpr)(nil)) {
		test := c.Node().(*ast.BinaryExpr)
		if id, ok := test.X.(*ast.Ident); ok && info.Types[test.Y].IsNil() {
			tested[info.Uses[id]] = true
		}
	}
	tallies := make(map[result]tally)
	for c := range root.Preorder((*ast.AssignStmt)(nil)) {
		assign := c.Node().(*ast.AssignStmt)
		call, ok := assign.Rhs[0].(*ast.CallExpr)
		if !ok || len(assign.Rhs) > 1 {
			continue
		}
		callee, _ := typeutil.Callee(info, call).(*types.Func)
		for i, target := range assign.Lhs {
			if id, ok := target.(*ast.Ident); ok && callee != nil && id.Name != "_" {
				r := result{callee.Origin(), i}
				t := tallies[r]
				if tested[info.ObjectOf(id)] {
					t.tested++
				} else {
					t.untested++
				}
				tallies[r] = t
			}
		}
	}
	return tallies
}

// argumentsRuleOut reports whether the caller may know that its callee does not take the path to a nil result.
func (fn *function) argumentsRuleOut(f finding) bool {
	needed := f.missing.Args
	for i, arg := range f.start.Args[1:] {
		value := fn.Likely().Value(arg)
		if arg.Kind == flow.Const {
			value = constants.Domain().Evaluate(arg, nil) // also of a named flag, which the engine takes for a build setting
		}
		switch {
		case !needed.Allows(nilness.Pattern{}.With(i, value)):
			return true
		case (needed.Zero | f.missing.Tested).Has(i) && !value.IsZero() && isTestedBefore(arg, f.start):
			return true
		case needed.Zero.Has(i):
			if !value.IsZero() && (arg.Type() == nil || nilness.CanBeNil(arg.Type())) {
				return true // few arguments are nil
			}
		case f.missing.Tested.Has(i) && !needed.NonZero.Has(i) && value.IsConstant():
			return true
		}
	}
	return false
}

// isTestedBefore reports whether a branch has looked at an argument, or at its length or a field of it.
func isTestedBefore(arg, call *flow.Step) bool {
	return arg.Expr != nil && slices.ContainsFunc(arg.Expr.Steps, func(s *flow.Step) bool {
		user := s.User
		for user != nil && (user.Kind == flow.Compute || user.Builtin() == "len") {
			user = user.User
		}
		return user != nil && user.Kind == flow.Branch && user.Index < call.Index
	})
}
