package check

import (
	"go/ast"
	"go/token"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// IsWritten reports whether the source has the value of s as an expression of
// its own. The sum in x += y is not one, nor is the comparison of a tag with a
// case, the address behind a[i], or the target of an assignment.
func IsWritten(s *flow.Step) bool {
	switch s.SSA.(type) {
	case *ssa.IndexAddr, *ssa.FieldAddr:
		return false
	}
	if _, ok := s.Syntax().(ast.Expr); !ok || s.Implicit {
		return false
	}
	c := s.Cursor
	for c.ParentEdgeKind() == edge.ParenExpr_X {
		c = c.Parent()
	}
	return c.ParentEdgeKind() != edge.AssignStmt_Lhs && c.ParentEdgeKind() != edge.IncDecStmt_X
}

// IsCase reports whether a branch compares a switch's tag with a case.
func IsCase(branch *flow.Step) bool { return !branch.Implicit && branch.Args[0].Implicit }

// WholeCondition returns the outermost &&, ||, ! or parentheses around c.
func WholeCondition(c inspector.Cursor) inspector.Cursor {
	for {
		switch parent := c.Parent().Node().(type) {
		case *ast.ParenExpr:
		case *ast.UnaryExpr:
			if parent.Op != token.NOT {
				return c
			}
		case *ast.BinaryExpr:
			if parent.Op != token.LAND && parent.Op != token.LOR {
				return c
			}
		default:
			return c
		}
		c = c.Parent()
	}
}

// Statement returns the if, for, range, switch or select statement that a
// branch belongs to. It reports false for the branch of an && or || elsewhere.
func Statement(branch *flow.Step) (inspector.Cursor, bool) {
	if !branch.Cursor.Valid() {
		return inspector.Cursor{}, false
	}
	switch branch.Syntax().(type) {
	case *ast.RangeStmt, *ast.SelectStmt:
		return branch.Cursor, true
	case *ast.CaseClause:
		return branch.Cursor.Parent().Parent(), true
	}
	switch c := WholeCondition(branch.Cursor); c.ParentEdgeKind() {
	case edge.IfStmt_Cond, edge.ForStmt_Cond:
		return c.Parent(), true
	case edge.CaseClause_List:
		return c.Parent().Parent().Parent(), true
	}
	return inspector.Cursor{}, false
}

// SameChain reports whether two branches belong to one switch, or to one chain of else-ifs.
func SameChain(a, b *flow.Step) bool {
	head := func(branch *flow.Step) ast.Node {
		statement, ok := Statement(branch)
		if !ok {
			return nil
		}
		for statement.ParentEdgeKind() == edge.IfStmt_Else {
			statement = statement.Parent()
		}
		return statement.Node()
	}
	first := head(a)
	return first != nil && first == head(b)
}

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
			branch.Args[0].Expr == nil || ChangesIn(loop, branch.Args[0].Expr) {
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

// ChangesIn reports whether any step of loop may change e.
func ChangesIn(loop *flow.Loop, e *flow.Expr) bool {
	if e.ReadsMemory && loop.Clobbers {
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
	for _, s := range v.Root.Steps {
		if s.Defines() && loop.Contains(s.Block) && s.Var.Overlaps(v) {
			return true
		}
	}
	return false
}
