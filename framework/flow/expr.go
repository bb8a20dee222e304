package flow

import (
	"slices"
)

// An Expr is a pure expression: it has the same value again, unless one of its
// Vars changes or, if it ReadsMemory, a step stores there. Expressions that
// differ only in the order of commutative operands are one Expr.
type Expr struct {
	Index int     // in Func.Exprs
	Steps []*Step // where it is evaluated, in order; none for a constant or an address

	Vars        []*Var
	ReadsMemory bool

	// Operations counts its operators and its calls of declared functions.
	// Selecting, indexing, converting and len are free.
	Operations int
	// Costly says that it calls a function whose Summary says so.
	Costly bool

	// Opposite is the comparison that is true just when this one is false, if
	// the function has it too.
	Opposite *Expr

	loads []Location // if it ReadsMemory
}

// ChangedBy reports whether s may change the value of e.
func (e *Expr) ChangedBy(s *Step) bool {
	return e.LoadsFrom(s.Stores()) || s.Defines() && slices.ContainsFunc(e.Vars, s.Var.Overlaps)
}

// String returns the source text of e's first evaluation.
func (e *Expr) String() string {
	if len(e.Steps) == 0 {
		return "?"
	}
	return e.Steps[0].Text()
}

// addLoads records that e reads memory in some locations.
func (e *Expr) addLoads(locations ...Location) {
	for _, location := range locations {
		if !slices.Contains(e.loads, location) {
			e.ReadsMemory, e.loads = true, append(slices.Clip(e.loads), location)
		}
	}
}
