package flow

import (
	"iter"

	"golang.org/x/tools/go/ssa"
)

// Cell returns the cell whose value the Read or Write s yields or stores. It
// reports false for a step on several cells, and if other code may write the variable.
func (s *Step) Cell() (cell int, ok bool) {
	if s.Kind != Read && s.Kind != Write || s.Aliased || s.Partial || len(s.Var.Parts) > 0 {
		return 0, false
	}
	return s.Var.Lo, true
}

// Assignments yields each cell that s may change, with the operand whose value
// it gets, or nil if that is not known. A later pair overrides an earlier one.
func (f *Func) Assignments(s *Step) iter.Seq2[int, *Step] {
	return func(yield func(int, *Step) bool) {
		if !s.Defines() {
			return
		}
		if cell, ok := s.Cell(); ok {
			yield(cell, s.Args[0])
			return
		}
		for cell := s.Var.Lo; cell < s.Var.Hi; cell++ {
			var value *Step
			if s.Kind == Declare {
				value = f.zero(cell)
			}
			if !yield(cell, value) {
				return
			}
		}
		if !s.Initializes || s.Aliased {
			return
		}
		for _, v := range f.Zeroed(s) {
			for cell := v.Lo; cell < v.Hi; cell++ {
				if !yield(cell, f.zero(cell)) {
					return
				}
			}
		}
	}
}

// zero returns the Const that a cell starts with.
func (f *Func) zero(cell int) *Step {
	if f.zeros == nil {
		f.zeros = make([]*Step, len(f.Cells))
	}
	if f.zeros[cell] == nil {
		f.zeros[cell] = &Step{Kind: Const, Index: -1, SSA: ssa.NewConst(nil, f.Cells[cell].Type)}
	}
	return f.zeros[cell]
}
