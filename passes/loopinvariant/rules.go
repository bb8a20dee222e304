package loopinvariant

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/shadow"
)

// An invariant is a computation that has the same result on every pass of its loop.
type invariant struct {
	*flow.Step
	fn *check.Func
}

var testRules = check.Rules[*check.Func]{
	{Name: "test", Level: check.Strict, Applies: (*check.Func).InTest,
		Doc:     "the call is in a test, since a benchmark repeats its work on purpose",
		Example: "for b.Loop() { regexp.MustCompile(p) }"},
}

var invariantRules = check.Rules[invariant]{
	{Name: "little-gain", Level: check.Strict, Applies: invariant.gainsLittle,
		Doc:     "the expression is cheap, reads like a constant, is part of a text that each pass builds anyway, only prepares a text for a comparison, or is in a loop over a short literal",
		Example: "for i := range n { sum += w * h }"},
	{Name: "in-branch", Level: check.Strict, Applies: func(v invariant) bool { return check.InBranchOfLoop(v.Step) && (!v.compiles() || isKept(v.Step)) },
		Doc:     "the call is in a branch of the loop, and may seldom run; unless it compiles a regular expression and does not keep it",
		Example: "for _, e := range all { if e.bad { log(strings.ToUpper(name)) } }"},
}

var repeatRules = check.Rules[invariant]{
	{Name: "same-mistake", Level: check.Strict, Applies: func(v invariant) bool { return !isNewMistake(v.fn, v.Step) },
		Doc:     "a like call is reported in the same loop",
		Example: "for range n { a(regexp.MustCompile(p)); b(regexp.MustCompile(p)) }"},
}

func (v invariant) gainsLittle() bool {
	return v.isCheap() || !v.compiles() && (!v.hasInput() || rangesOverLiteral(v.fn, v.Block.Loop) || isPieceOfNewValue(v.fn, v.Step) || v.preparesComparison())
}

// isCheap also holds of the functions on paths, which make one short scan and seldom a copy.
func (v invariant) isCheap() bool {
	return v.Callee() == nil || !v.fn.Summary(v.Step).Costly || models.Is(v.Callee(), models.Cheap)
}

// preparesComparison holds of strings.ToLower(a) in ToLower(a) == ToLower(b), which reads best in one piece.
func (v invariant) preparesComparison() bool {
	from := v.Callee().Pkg()
	return from != nil && (from.Path() == "strings" || from.Path() == "bytes") && v.User != nil && v.User.Kind != flow.Write && typesx.IsBool(v.User.Type())
}

// compiles reports whether v compiles a pattern, which is so dear that even some of the passes are too many.
func (v invariant) compiles() bool {
	return models.Is(v.Callee(), models.Compiles|models.CompilesFirst)
}

// hasInput is false of x.String(), which reads like a field, and of key("id"), which reads like a constant.
func (v invariant) hasInput() bool {
	args := v.Args[len(v.Args)-v.Callee().Signature().Params().Len():]
	return slices.ContainsFunc(args, func(arg *flow.Step) bool { return arg.Kind != flow.Const })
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
		return callee != nil && (models.Is(callee, models.Formats) || check.ZeroWord(fn.Info.TypeOf(user)) == "empty")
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
		if write := fn.Vars[i].OnlyWrite(); write != nil && write.Initializes {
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

// A stuckCondition comes with the steps that may change it on the way out of its loop.
type stuckCondition struct {
	check.LoopCondition
	fn      *check.Func
	changes []*flow.Step
}

var conditionRules = check.Rules[stuckCondition]{
	{Name: "other-way-out", Level: check.Strict, Applies: func(c stuckCondition) bool { return c.isSetBeforeLeaving() || isGate(c.fn, c.LoopCondition) },
		Doc:     "the loop is left by a break or a return, and its condition is a lone flag or is set just before that",
		Example: "for !found { if match() { found = true; break } }"},
	{Name: "shadowed", Level: check.Strict, YieldsTo: "uninit", Applies: func(c stuckCondition) bool { return isShadowed(c.fn, c.LoopCondition) },
		Doc:     "the condition's value goes to a := in the body, which uninit reports",
		Example: "for err == nil { err := next(); log(err) }"},
}

func (c stuckCondition) isSetBeforeLeaving() bool {
	return slices.ContainsFunc(c.changes, func(s *flow.Step) bool {
		_, isStore := s.SSA.(*ssa.Store)
		return isStore
	})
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
