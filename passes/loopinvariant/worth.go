package loopinvariant

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/shadow"
)

// isWorthMoving picks the costly invariants that the default level reports.
func isWorthMoving(fn *check.Func, s *flow.Step) bool {
	callee := s.Callee()
	if fn.InTest() || callee == nil || !fn.Summary(s).Costly {
		return false // a benchmark repeats its work on purpose
	}
	if callee.Pkg().Path() == "regexp" && callee.Signature().Recv() == nil {
		// A pattern is so dear to compile that even some of the passes are too many,
		// unless the loop keeps the result.
		return !check.InBranchOfLoop(s) || !isKept(s)
	}
	// x.String() reads like a field, and key("id") like a constant, whatever they do.
	hasInput := slices.ContainsFunc(s.Args[len(s.Args)-callee.Signature().Params().Len():], func(arg *flow.Step) bool { return arg.Kind != flow.Const })
	isAboutPaths := strings.HasPrefix(callee.Pkg().Path()+"/", "path/") // one short scan, and seldom a copy
	return hasInput && !isAboutPaths && !check.InBranchOfLoop(s) && !rangesOverLiteral(fn, s.Block.Loop) && !isPieceOfNewValue(fn, s)
}

// isPieceOfNewValue reports whether s goes into a text or a literal that each pass builds anew, which costs as much.
func isPieceOfNewValue(fn *check.Func, s *flow.Step) bool {
	switch user := s.Cursor.Parent().Node().(type) {
	case *ast.BinaryExpr:
		return user.Op == token.ADD && check.ZeroWord(s.Type()) == "empty"
	case *ast.CompositeLit, *ast.KeyValueExpr:
		return true
	case *ast.CallExpr:
		callee := typeutil.StaticCallee(fn.Info, user)
		return callee != nil && (callee.Pkg() != nil && callee.Pkg().Path() == "fmt" || check.ZeroWord(fn.Info.TypeOf(user)) == "empty")
	}
	return false
}

// rangesOverLiteral reports whether the function spells out the few passes of a loop,
// in the loop itself or in the only assignment to what it ranges over.
func rangesOverLiteral(fn *check.Func, loop *flow.Loop) bool {
	statement, ok := loop.Cursor.Node().(*ast.RangeStmt)
	if !ok {
		return false
	}
	list := statement.X
	if name, ok := list.(*ast.Ident); ok {
		i := slices.IndexFunc(fn.Vars, func(v *flow.Var) bool { return v == v.Root && v.Object == fn.Info.Uses[name] })
		if i < 0 {
			return false
		}
		if write := check.OnlyWrite(fn.Vars[i]); write != nil && write.Initializes {
			list = write.Assigned()
		}
	}
	literal, ok := list.(*ast.CompositeLit)
	return ok && len(literal.Elts) > 0
}

// isNewMistake reports whether s is the first of its kind in a nest of loops. One variable before it mends them all.
func isNewMistake(fn *check.Func, s *flow.Step) bool {
	outermost := s.Block.Loop
	for outermost.Parent != nil && isInvariant(fn, s, outermost.Parent) {
		outermost = outermost.Parent
	}
	return fn.Blame([2]any{s.Expr, outermost})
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

// isMeantToChange picks the stuck conditions that the default level reports. If
// the body assigns an operand and then leaves, as in "found = true; break", the
// condition only says again why the loop ends.
func isMeantToChange(fn *check.Func, condition check.LoopCondition, changes []*flow.Step) bool {
	assigned := slices.ContainsFunc(changes, func(s *flow.Step) bool {
		_, isStore := s.SSA.(*ssa.Store)
		return isStore
	})
	return !assigned && !isGate(fn, condition) && !isShadowed(fn, condition)
}

// isShadowed reports whether uninit names the := that took the condition's value.
func isShadowed(fn *check.Func, condition check.LoopCondition) bool {
	return slices.ContainsFunc(shadow.Reads(fn), func(read shadow.Read) bool { return read.Loop == condition.Loop })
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
