package redundant

import (
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// mayBeWorthFixing rules an expression out before anything is solved.
func mayBeWorthFixing(e *flow.Expr) bool { return slices.ContainsFunc(e.Steps, isStored) }

func isStored(s *flow.Step) bool { return s.User != nil && s.User.Kind == flow.Write }

// isWorthFixing picks the repeats that the default level reports.
func isWorthFixing(fn *check.Func, repeat *flow.Step, holder *flow.Var) bool {
	if fn.InTest() {
		return false // tests repeat calls to compare them, and spell out what they expect
	}
	if user := repeat.User; user != nil && user.Kind == flow.Branch && fn.Constants().Value(user).IsConstant() {
		return false // constcond has more to say
	}
	// A field is the result of its own formula more often than it is a name for a value.
	if holder == nil || holder != holder.Root && !isStored(repeat) {
		return false
	}
	if isStartingValue(repeat, holder) {
		return false
	}
	earlier := earlierThan(repeat)
	if slices.ContainsFunc(earlier, func(s *flow.Step) bool { return !check.SameConstants(fn, s, repeat) }) {
		return false
	}
	// Saving a little work is not worth tying together code that is far apart.
	isNear := len(earlier) == 1 && fn.Line(repeat.Pos())-fn.Line(earlier[0].Pos()) <= nearLines
	if isStored(repeat) && repeat.User.Initializes && !isNear {
		return false // it has a name and a purpose of its own, and is too far away to be a copied line
	}
	return repeat.Expr.Costly || isNear && isSubstantial(repeat) && !isInNewFormula(repeat, holder)
}

const nearLines = 10

// isStartingValue reports whether repeat starts a variable off that is equal to holder only at
// first, or only by the nature of the thing, as the two ends of a vertical line are.
func isStartingValue(repeat *flow.Step, holder *flow.Var) bool {
	if !isStored(repeat) {
		return false
	}
	later := check.Assignments(repeat.User.Var)
	if !repeat.User.Initializes {
		return len(later) > 1 && later[0] == repeat.User && repeat.User.Var != holder
	}
	return !repeat.Expr.Costly || len(later)+len(check.Assignments(holder)) > 0
}

// isSubstantial reports whether s is more than i+1, and more than a position, which
// reads best spelled out beside the others, as in b[m : m+n].
func isSubstantial(s *flow.Step) bool {
	if kind := s.Cursor.ParentEdgeKind(); kind == edge.SliceExpr_Low || kind == edge.SliceExpr_High {
		return false
	}
	switch s.SSA.(type) {
	case *ssa.BinOp:
		return s.Expr.Operations > 1 || s.Args[0].Kind != flow.Const && s.Args[1].Kind != flow.Const
	case *ssa.Slice:
		return false // its bounds say what it is better than a name does
	}
	return s.Expr.Operations > 1
}

// isInNewFormula reports whether s is part of another value for its own holder,
// as in n = a/b + 1 after n := a/b. The two read best as alternatives.
func isInNewFormula(s *flow.Step, holder *flow.Var) bool {
	user := s.User
	for user != nil && user.Kind != flow.Write {
		user = user.User
	}
	return user != nil && user != s.User && user.Var == holder
}
