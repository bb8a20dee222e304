package loopinvariant

import (
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isInvariant reports whether s has the same value on every pass of loop: each
// operand is defined outside it, or in one place inside it, with an invariant value.
func isInvariant(fn *check.Func, s *flow.Step, loop *flow.Loop) bool {
	if s.Kind == flow.Const {
		return true
	}
	if s.Expr == nil || s.Expr.LoadsFrom(loop.Stores()) {
		return false
	}
	invariant := true
	check.Operands(s, func(operand *flow.Step) bool {
		if invariant && operand.Var != nil && check.DefinedIn(loop, operand.Var) {
			invariant = operand.Kind == flow.Read && isSetToInvariant(fn, operand, loop)
		}
		return invariant
	})
	return invariant
}

func isSetToInvariant(fn *check.Func, read *flow.Step, loop *flow.Loop) bool {
	// Most variables can be ruled out without solving anything.
	if read.Aliased || !slices.ContainsFunc(loop.Definitions(read.Var), func(s *flow.Step) bool {
		return s.Kind == flow.Write && mayBeInvariant(s.Args[0], read.Var, loop)
	}) {
		return false
	}
	definitions := fn.Reaching().Reaching(read)
	if len(definitions) != 1 {
		return false
	}
	write := definitions[0]
	return write.Kind == flow.Write && write.Index < read.Index && isInvariant(fn, write.Args[0], loop)
}

func mayBeInvariant(value *flow.Step, v *flow.Var, loop *flow.Loop) bool {
	return value.Kind == flow.Const ||
		value.Expr != nil && !value.Expr.LoadsFrom(loop.Stores()) && !slices.Contains(value.Expr.Vars, v)
}

// matchesFixedPattern reports whether s calls a function that compiles a pattern
// in order to match it once, with the same pattern on every pass of its loop.
func matchesFixedPattern(fn *check.Func, s *flow.Step) bool {
	call, ok := s.Syntax().(*ast.CallExpr)
	if !ok || s.Kind != flow.Call || len(call.Args) != 2 {
		return false
	}
	return models.Is(s.Callee(), models.CompilesFirst) && isInvariant(fn, s.Args[1], s.Block.Loop)
}

// changesOnTheWayOut returns the steps in a loop's body that may change a stuck
// condition. No path leads from them back to the test, so they are in the
// statement but not in the loop.
func changesOnTheWayOut(fn *check.Func, condition check.LoopCondition) (changes []*flow.Step) {
	body := condition.Loop.Cursor.Node().(*ast.ForStmt).Body
	seen := make(map[*flow.Block]bool)
	var visit func(*flow.Block)
	visit = func(b *flow.Block) {
		if seen[b] {
			return
		}
		seen[b] = true
		for _, s := range b.Steps {
			if !s.Cursor.Valid() {
				continue
			}
			if s.Pos() < body.Pos() && !condition.Loop.Contains(b) || s.End() > body.End() {
				return // control has left the statement
			}
			if slices.ContainsFunc(condition.Branches, func(branch *flow.Step) bool { return branch.Args[0].Expr.ChangedBy(s) }) {
				changes = append(changes, s)
			}
		}
		for _, succ := range b.Succs {
			visit(succ)
		}
	}
	visit(condition.Loop.Header)
	return changes
}
