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

// A repeat is an expression that is computed again, with a variable in scope that holds its value, or nil.
type repeat struct {
	*flow.Step
	fn     *check.Func
	holder *flow.Var
}

var rules = check.Rules[repeat]{
	{Name: "test", Level: check.Strict, Applies: func(r repeat) bool { return r.fn.InTest() },
		Doc:     "tests make calls twice in order to compare them",
		Example: "a := hash(s); b := hash(s)"},
	{Name: "no-holder", Level: check.Strict, Applies: repeat.hasNoName,
		Doc:     "no variable in scope holds the value, or only a field does",
		Example: "x := a*b + 1; y := a*b + 2"},
	{Name: "equal-by-chance", Level: check.Strict, Applies: func(r repeat) bool { return isStartingValue(r.Step, r.holder) || r.namesOtherConstants() },
		Doc:     "two variables only start with the same value, or the two expressions name different constants that are equal today",
		Example: "lo := a + b; hi := a + b; hi++"},
	{Name: "far-apart", Level: check.Strict, Applies: repeat.isTooFar,
		Doc:     "the first computation is more than ten lines away, and the repeat is cheap or has a name of its own",
		Example: "area := w * h; ...; print(w * h)"},
	{Name: "slight", Level: check.Strict, Applies: repeat.isSlight,
		Doc:     "it is no more than i+1, is in the bounds of a slice, or is part of a second formula for the variable that holds it",
		Example: "end := m + n; use(b[m : m+n])"},
}

func (r repeat) isSlight() bool {
	return !r.Expr.Costly && (!isSubstantial(r.Step) || isInNewFormula(r.Step, r.holder))
}

func (r repeat) hasNoName() bool {
	return r.holder == nil || r.holder != r.holder.Root && !isStored(r.Step)
}

func (r repeat) namesOtherConstants() bool {
	return slices.ContainsFunc(earlierThan(r.Step), func(s *flow.Step) bool { return !check.SameConstants(r.fn, s, r.Step) })
}

// isTooFar reports whether saving a little work would tie together code that is far apart.
func (r repeat) isTooFar() bool {
	earlier := earlierThan(r.Step)
	isNear := len(earlier) == 1 && r.fn.Line(r.Pos())-r.fn.Line(earlier[0].Pos()) <= nearLines
	return !isNear && (!r.Expr.Costly || isStored(r.Step) && r.User.Initializes)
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
