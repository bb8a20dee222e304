package check

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/edge"

	"github.com/flowvet/flowvet/framework/flow"
)

// A LoopCondition is the condition of a for statement that repeats.
type LoopCondition struct {
	Loop     *flow.Loop
	Syntax   ast.Expr
	Branches []*flow.Step // one for each operand of && and ||
}

// StuckConditions returns the loop conditions that nothing in their loop can change.
func StuckConditions(f *flow.Func) (stuck []LoopCondition) {
	for _, loop := range f.Loops {
		if !loop.Cursor.Valid() {
			continue
		}
		if statement, ok := loop.Cursor.Node().(*ast.ForStmt); ok && statement.Cond != nil {
			if branches := stuckBranches(loop, statement.Cond); branches != nil {
				stuck = append(stuck, LoopCondition{loop, statement.Cond, branches})
			}
		}
	}
	return stuck
}

func stuckBranches(loop *flow.Loop, condition ast.Expr) (branches []*flow.Step) {
	operands := 1
	for n := range ast.Preorder(condition) {
		if binary, ok := n.(*ast.BinaryExpr); ok && (binary.Op == token.LAND || binary.Op == token.LOR) {
			operands++
		}
	}
	// The blocks of a condition follow one another in reverse postorder.
	for b := loop.Header; len(branches) < operands; {
		branch := b.Branch()
		if branch == nil || branch.Pos() < condition.Pos() || branch.End() > condition.End() ||
			branch.Args[0].Expr == nil || changesIn(loop, branch.Args[0].Expr) {
			return nil
		}
		branches = append(branches, branch)
		for _, succ := range b.Succs {
			if b = succ; succ.Index == branch.Block.Index+1 {
				break
			}
		}
	}
	return branches
}

// changesIn reports whether any step of loop may change e.
func changesIn(loop *flow.Loop, e *flow.Expr) bool {
	if e.LoadsFrom(loop.Stores()) {
		return true
	}
	for _, v := range e.Vars {
		if DefinedIn(loop, v) {
			return true
		}
	}
	return false
}

// DefinedIn reports whether any step of loop may give v a value.
func DefinedIn(loop *flow.Loop, v *flow.Var) bool {
	return slices.ContainsFunc(loop.Definitions(v), func(s *flow.Step) bool { return s.Var.Overlaps(v) })
}

// InBranchOfLoop reports whether s is in a branch of its loop, which may seldom be taken.
func InBranchOfLoop(s *flow.Step) bool {
	for c := s.Cursor; c != s.Block.Loop.Cursor && c.Parent().Node() != nil; c = c.Parent() {
		switch c.ParentEdgeKind() {
		case edge.IfStmt_Body, edge.IfStmt_Else, edge.CaseClause_Body, edge.CommClause_Body:
			return true
		case edge.BinaryExpr_Y:
			if op := c.Parent().Node().(*ast.BinaryExpr).Op; op == token.LAND || op == token.LOR {
				return true
			}
		}
	}
	return false
}
