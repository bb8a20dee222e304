package bounds

import (
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// isDoubtful reports whether the function hints that the boundary of f is never
// met, in a way that intervals cannot follow. Neither level reports it then.
func (c *checker) isDoubtful(f finding) bool {
	switch {
	case f.always || f.at == nil:
		return c.isNil(f.access.Args[0]) // uninit and nilderef say why
	case f.direction < 0 && f.at.asksIfEmpty() && f.at.difference == 0:
		return true // constcond says that len(s) >= 0 is always true
	case f.mayFitCapacity && c.mayGrow(f.access):
		return true
	case f.at.comparesSearches():
		return true // two different things are not found at one place, nor within each other
	case f.isOffByOne():
		return false
	case f.at.leavesLoop() && f.excess > 1:
		return true // the loop ends before that
	case c.takesRemainder(*f.at) || c.splitsSearchedText(*f.at):
		return true
	}
	return f.direction < 0 && (!f.at.countsElements() || f.at.asksIfEmpty()) && f.at.takesStrides()
}

// takesStrides reports whether the loop around b changes what it tests by more than one at a time.
func (b boundary) takesStrides() bool {
	loop := b.edge.From.Loop
	return loop != nil && slices.ContainsFunc(b.variables(), func(v *flow.Var) bool {
		return slices.ContainsFunc(v.Root.Steps, func(s *flow.Step) bool {
			return s.Kind == flow.Write && !s.Initializes && s.Var.Overlaps(v) && loop.Contains(s.Block) && !isUnitStep(s.Args[0])
		})
	})
}

// isUnitStep reports whether s is i+1, i-1 or s[1:].
func isUnitStep(s *flow.Step) bool {
	if _, isSlice := s.SSA.(*ssa.Slice); isSlice {
		return fixedValue(s.Args[1]) == 1
	}
	base, _ := values.BaseOf(s)
	return base != nil && max(offsetFrom(s, base), -offsetFrom(s, base)) == 1
}

// takesRemainder reports whether the function works out len(s)%2 or the like of what b tests.
func (c *checker) takesRemainder(b boundary) bool {
	subject := c.subject(b)
	return slices.ContainsFunc(c.Steps, func(s *flow.Step) bool {
		op, ok := s.SSA.(*ssa.BinOp)
		return ok && (op.Op == token.REM || op.Op == token.AND) && dependsOn(s.Args[0], subject, 1)
	})
}

// comparesSearches reports whether b compares two results of strings.Index or the like.
func (b boundary) comparesSearches() bool {
	isSearch := func(s *flow.Step) bool {
		write := check.SoleWrite(s)
		return write != nil && write.Args[0].Callee() != nil && names.Search.Matches(write.Args[0].Callee().Name())
	}
	return isSearch(b.x) && isSearch(b.y)
}

// splitsSearchedText reports whether b counts the parts of a text that was
// handed to another function first, which may have found the separator in it.
func (c *checker) splitsSearchedText(b boundary) bool {
	split := splitOf(values.Innermost(b.x))
	if split == nil || split.Args[1].Expr == nil {
		return false
	}
	return slices.ContainsFunc(split.Args[1].Expr.Steps, func(s *flow.Step) bool {
		return s.Index < split.Index && s.User != nil && s.User != split && s.User.Callee() != nil && !values.HasLength(s.User.Type())
	})
}

// mayGrow reports whether a slice expression may be meant to reach into the capacity.
func (c *checker) mayGrow(access *flow.Step) bool {
	if assignment, ok := access.Cursor.Parent().Node().(*ast.AssignStmt); ok && assignment.Tok == token.ASSIGN &&
		check.ExprText(assignment.Lhs[0]) == check.ExprText(access.Syntax().(*ast.SliceExpr).X) {
		return true
	}
	return slices.ContainsFunc(c.Steps, func(s *flow.Step) bool { return s.Builtin() == "cap" })
}

func (c *checker) isNil(s *flow.Step) bool {
	return s.Type() != nil && check.ZeroWord(s.Type()) == "nil" && c.Constants().Value(s).IsZero()
}
