package shadow

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// loopConditions returns the reads in the condition of a loop whose body
// declares the variable anew, and never assigns it.
func loopConditions(fn *check.Func, shadows []shadowing) (reads []Read) {
	for _, shadow := range shadows {
		body := shadow.statement().Parent()
		if body.ParentEdgeKind() != edge.ForStmt_Body {
			continue
		}
		i := slices.IndexFunc(shadow.Outer.Steps, func(s *flow.Step) bool {
			return isInLoopCondition(s) && s.Block.Loop.Cursor == body.Parent()
		})
		inner := shadow.inner
		if i < 0 || inner == nil || !types.Identical(inner.Type, shadow.Outer.Type) {
			continue
		}
		read := shadow.Outer.Steps[i]
		if !isPolled(read) && !changesBeside(read) {
			reads = append(reads, Read{Step: read, At: read.Syntax(), Inner: shadow.Inner, Taken: inner.Steps[0], Loop: read.Block.Loop})
		}
	}
	return reads
}

func isInLoopCondition(s *flow.Step) bool {
	if loop := s.Block.Loop; loop != nil && loop.Cursor.Valid() && check.IsSourceRead(s) {
		statement, ok := loop.Cursor.Node().(*ast.ForStmt)
		return ok && statement.Cond != nil && statement.Cond.Pos() <= s.Pos() && s.End() <= statement.Cond.End()
	}
	return false
}

// isPolled reports whether read goes to a call, as in for it.next(), which can answer differently for the same variable.
func isPolled(read *flow.Step) bool {
	return read.User != nil && read.User.Kind == flow.Call && read.User.Builtin() == ""
}

// changesBeside reports whether the loop assigns the variable of read, or one
// that it is compared with: in i < len(s), s is a limit and is meant to stay.
func changesBeside(read *flow.Step) bool {
	branch := read.Block.Branch()
	return branch == nil || slices.ContainsFunc(append(check.Reads(branch), read), func(s *flow.Step) bool {
		return check.DefinedIn(read.Block.Loop, s.Var)
	})
}
