package bounds

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/framework/values"
)

// A requirement is one thing that an index or slice expression needs: x - y <= most.
// For s[i] they are 0 - i <= 0 and i - len(s) <= -1.
type requirement struct {
	access *flow.Step
	x, y   operand
	most   int64

	// mayFitCapacity marks the end of a slice of a slice, which panics only beyond the capacity.
	mayFitCapacity bool
	// inCallee is the index or slice expression that needs this of an argument, if access is a call and that is in view.
	inCallee *flow.Step
}

// list returns what is indexed or sliced.
func (r requirement) list() *flow.Step {
	if r.access.Kind == flow.Call {
		return r.y.step
	}
	return r.access.Args[0]
}

// An operand is an integer, or a slice or string for its length. Without a step, it is a fixed number.
type operand struct {
	step  *flow.Step
	fixed int64
}

// appendRequirements appends those of s, if the source has it as an index or slice expression.
func appendRequirements(all []requirement, s *flow.Step) []requirement {
	switch instr := s.SSA.(type) {
	case *ssa.IndexAddr:
		return appendIndex(all, s, instr.X.Type())
	case *ssa.Index:
		return appendIndex(all, s, instr.X.Type())
	case *ssa.Slice:
		return appendSlice(all, s, instr)
	}
	return all
}

func appendIndex(all []requirement, s *flow.Step, indexed types.Type) []requirement {
	length, known := lengthOf(s.Args[0], indexed)
	if _, written := s.Syntax().(*ast.IndexExpr); !written || !known {
		return all
	}
	index := operand{step: s.Args[1]}
	return append(all, requirement{access: s, x: index, y: length, most: -1}, requirement{access: s, y: index})
}

func appendSlice(all []requirement, s *flow.Step, instr *ssa.Slice) []requirement {
	length, known := lengthOf(s.Args[0], instr.X.Type())
	if _, written := s.Syntax().(*ast.SliceExpr); !written || !known {
		return all
	}
	low, high := operand{}, length
	if instr.High != nil {
		_, ofString := instr.X.Type().Underlying().(*types.Basic)
		high = operand{step: s.Args[2]}
		all = append(all, requirement{access: s, x: high, y: length, mayFitCapacity: length.step != nil && !ofString})
	}
	if instr.Low != nil {
		low = operand{step: s.Args[1]}
		all = append(all, requirement{access: s, y: low})
	}
	return append(all, requirement{access: s, x: low, y: high})
}

// lengthOf reports false for a type parameter that may be an array.
func lengthOf(s *flow.Step, t types.Type) (_ operand, known bool) {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if array, ok := t.Underlying().(*types.Array); ok {
		return operand{fixed: array.Len()}, array.Len() > 0 // an empty one may be the head of a C array
	}
	return operand{step: s}, values.HasLength(t)
}

// facts is what is known at an access, on one path or on all.
type facts interface {
	Value(s *flow.Step) intervals.Value
	Difference(x, y *flow.Step) intervals.Value
}

func (o operand) value(known facts) intervals.Value {
	if o.step == nil {
		return intervals.Exactly(o.fixed)
	}
	return known.Value(o.step).Meet(intervals.Limits(o.step))
}

// fails reports whether no value that is left to the operands meets r.
func (r requirement) fails(known facts) bool {
	// What is negative fails anyway, and so every index fails on an empty slice.
	difference := r.x.value(known).Meet(intervals.AtLeast(0)).Minus(r.y.value(known))
	if r.x.step != nil && r.y.step != nil {
		difference = difference.Meet(known.Difference(r.x.step, r.y.step))
	}
	return difference.Within(intervals.AtLeast(r.most + 1))
}
