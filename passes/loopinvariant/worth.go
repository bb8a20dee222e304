package loopinvariant

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isWorthFixing picks the costly invariants that the default level reports.
func isWorthFixing(fn *check.Func, s *flow.Step) bool {
	callee := s.Callee()
	if fn.InTest() || callee == nil || !fn.Summary(s).Costly {
		return false // a benchmark repeats its work on purpose
	}
	if !isConditional(s) {
		return true
	}
	// A pattern is so dear to compile that even some of the passes are too many,
	// unless the loop keeps the result.
	return callee.Pkg().Path() == "regexp" && !isKept(s)
}

// isConditional reports whether s is in a branch of its loop, which may seldom be taken.
func isConditional(s *flow.Step) bool {
	for c := s.Cursor; c != s.Block.Loop.Cursor && c.Parent().Node() != nil; c = c.Parent() {
		switch c.ParentEdgeKind() {
		case edge.IfStmt_Body, edge.IfStmt_Else, edge.CaseClause_Body, edge.CommClause_Body:
			return true
		}
	}
	return false
}

// isKept reports whether the result of s goes where it outlasts the pass.
func isKept(s *flow.Step) bool {
	user := s.User
	if _, isTuple := s.Type().(*types.Tuple); isTuple && user != nil {
		user = user.User
	}
	if user == nil || user.Kind != flow.Write {
		return user != nil && user.Kind == flow.Effect && user.Clobbers
	}
	return !s.Block.Loop.Cursor.Contains(user.Var.Cursor)
}

// isGate reports whether a condition is a switch that decides whether the loop
// runs at all, as in "for enabled { ...; break }".
func isGate(fn *check.Func, condition check.LoopCondition) bool {
	switch ast.Unparen(condition.Syntax).(type) {
	case *ast.Ident, *ast.SelectorExpr:
	default:
		return false
	}
	loop := condition.Loop
	return slices.ContainsFunc(fn.Blocks, func(b *flow.Block) bool {
		return b != loop.Header && loop.Contains(b) && slices.ContainsFunc(b.Succs, func(succ *flow.Block) bool { return !loop.Contains(succ) })
	})
}
