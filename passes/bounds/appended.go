package bounds

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// reportAppendsAfterLength reports make([]T, len(x)) where a loop over x then appends to it: the length was meant as a capacity.
func reportAppendsAfterLength(fn *check.Func) {
	for _, made := range fn.Steps {
		call, isCall := made.Syntax().(*ast.CallExpr)
		slice, makes := made.SSA.(*ssa.MakeSlice)
		if !makes || !isCall || len(call.Args) != 2 || made.User == nil || isBytes(slice.Type()) {
			continue
		}
		length, target := made.Args[0], fn.PathStoredBy(made.User)
		if write := check.SoleWrite(length); write != nil {
			length = write.Args[0]
		}
		if length.Builtin() != "len" || target == nil {
			continue
		}
		uses := fn.After(made.User, func(s *flow.Step) bool {
			return isValueOf(fn, s, target) && s.User != nil && s.User.Builtin() != "len" && s.User.Kind != flow.Write
		}).Steps
		i := slices.IndexFunc(uses, func(s *flow.Step) bool { return appendsInLoopOver(fn, s, length.Args[1]) })
		if i < 0 || slices.ContainsFunc(fn.Steps, func(s *flow.Step) bool { return isValueOf(fn, s, target) && mayFillByIndex(s) }) {
			continue
		}
		fn.Report(claim.Claim{
			Step: made, Certainty: claim.May, Proposition: claim.Untestable{Reason: "only the author knows that the zeros are not wanted"},
			Statement: fmt.Sprintf("%s may start with %s zero values by mistake", target, check.ExprText(call.Args[1])),
			Cause:     fmt.Sprintf("line %d appends after them, so the length was probably meant as a capacity", fn.Line(uses[i].Pos())),
			Notes:     []claim.Note{{Role: claim.Use, Step: uses[i].User, Text: "this adds to the end"}},
		})
	}
}

func isBytes(t types.Type) bool {
	slice, ok := t.Underlying().(*types.Slice)
	return !ok || types.Identical(slice.Elem().Underlying(), types.Typ[types.Byte])
}

func isValueOf(fn *check.Func, s *flow.Step, p *flow.Path) bool {
	return (s.Kind == flow.Read || s.Kind == flow.Compute) && typesx.Is[*types.Slice](s.Type()) && s.Cursor.Valid() && fn.PathOf(s) == p
}

// appendsInLoopOver reports whether s is the first argument of an append, in a loop that ranges over list.
func appendsInLoopOver(fn *check.Func, s, list *flow.Step) bool {
	source, _ := list.Syntax().(ast.Expr)
	if s.User.Builtin() != "append" || s.User.Args[1] != s || s.Block.Loop == nil || !s.Block.Loop.Cursor.Valid() || source == nil {
		return false
	}
	loop, ranges := s.Block.Loop.Cursor.Node().(*ast.RangeStmt)
	return ranges && check.Same(fn.Info, loop.X, source)
}

// mayFillByIndex reports whether the slice that s yields is the target of a copy, or has an element stored to.
func mayFillByIndex(s *flow.Step) bool {
	if s.User == nil {
		return false
	}
	_, indexes := s.User.SSA.(*ssa.IndexAddr)
	return s.User.Builtin() == "copy" && s.User.Args[1] == s || indexes && s.User.User != nil && s.User.User.Kind == flow.Effect
}
