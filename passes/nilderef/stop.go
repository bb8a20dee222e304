package nilderef

import (
	"go/ast"
	"go/types"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// mayStop reports whether s is a call that may well not return while the place
// of o is nil: one that is named so, or a helper that gets the place or its status to judge.
func (fn *function) mayStop(s *flow.Step, o *origin) bool {
	call, ok := s.Syntax().(*ast.CallExpr)
	if !ok || s.Kind != flow.Call || s.Builtin() != "" || !s.MayPanic {
		return false
	}
	switch {
	case check.SoundsFatal(s):
		return true
	case o.status != nil && len(call.Args) == 1 && s.Callee() != nil && s.Callee().Signature().Variadic() && !names.Log.Matches(s.Callee().Name()):
		// The summaries do not follow an error into a list of arguments.
		return types.ExprString(call.Args[0]) == o.status.Var.Name
	case s.Callee() == nil: // a closure, of which there is no summary
		return o.status != nil && mentions(call.Args, o.status.Var.Name)
	case fn.summaries.OfCall(s).Stops != 0, names.Assertion.Matches(types.ExprString(call.Fun)):
		return mentions(call.Args, o.place.String()) || o.status != nil && mentions(call.Args, o.status.Var.Name) ||
			mentions([]ast.Expr{call.Fun}, o.place.String())
	}
	return false
}

// mentions goes by the syntax, since a variadic call has no step for each argument.
func mentions(exprs []ast.Expr, text string) bool {
	for _, e := range exprs {
		for n := range ast.Preorder(e) {
			if e, ok := n.(ast.Expr); ok && types.ExprString(e) == text {
				return true
			}
		}
	}
	return false
}
