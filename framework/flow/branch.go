package flow

import (
	"go/token"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"
)

func (l *lowering) branch(instr *ssa.If) {
	cond := l.operand(instr.Cond, noSyntax)
	cond.Varies = cond.Kind == Const
	s := l.finish(Branch, instr, cond.Cursor, cond)
	if _, isCase := cond.SSA.(*ssa.BinOp); !s.Cursor.Valid() || cond.Implicit && !isCase {
		s.Cursor, s.Implicit = l.syntax.at(statementPos(instr)), true
	}
	if s.Cursor.Valid() && s.Cursor.ParentEdgeKind() == edge.CaseClause_List &&
		s.Cursor.Parent().Parent().ParentEdgeKind() == edge.TypeSwitchStmt_Body {
		s.Cursor, s.Implicit = s.Cursor.Parent(), true // case nil
	}
	for _, succ := range instr.Block().Succs {
		l.jump(l.reach(l.frame, succ))
	}
}

// statementPos returns the position of the range statement, select statement or
// type switch clause that a branch without a condition in the source serves.
func statementPos(branch *ssa.If) token.Pos {
	switch cond := branch.Cond.(type) {
	case *ssa.Extract:
		if next, ok := cond.Tuple.(*ssa.Next); ok {
			return next.Iter.Pos()
		}
		return cond.Tuple.Pos()
	case *ssa.BinOp:
		if chosen, ok := cond.X.(*ssa.Extract); ok {
			return chosen.Tuple.Pos()
		}
		// A counting loop gives its position to the store of its hidden counter.
		instrs := branch.Block().Instrs
		counter := instrs[max(len(instrs)-3, 0)]
		if alloc, ok := counter.(*ssa.Alloc); ok {
			for _, use := range *alloc.Referrers() {
				if store, ok := use.(*ssa.Store); ok {
					counter = store
				}
			}
		}
		if store, ok := counter.(*ssa.Store); ok {
			return store.Pos()
		}
	}
	return token.NoPos
}
