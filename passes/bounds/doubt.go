package bounds

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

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
func (c *checker) splitsSearchedText(b boundary, access *flow.Step) bool {
	split := c.splitOf(values.Innermost(b.x))
	if split == nil || len(split.Args) < 2 || split.Args[1].Expr == nil {
		return false
	}
	return slices.ContainsFunc(split.Args[1].Expr.Steps, func(s *flow.Step) bool {
		return s.Index < access.Index && s.User != nil && s.User != split && s.User.Callee() != nil && !values.HasLength(s.User.Type())
	})
}

// mayGrow reports whether a slice expression may be meant to reach into the capacity.
func (c *checker) mayGrow(access *flow.Step) bool {
	if store := access.User; store != nil && !store.Initializes && c.PathStoredBy(store) == c.PathOf(access.Args[0]) {
		return true
	}
	return slices.ContainsFunc(c.Steps, func(s *flow.Step) bool { return s.Builtin() == "cap" })
}
