package check

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// Operands calls visit on s and, where visit returns true, on the steps that it is computed from.
func Operands(s *flow.Step, visit func(*flow.Step) bool) {
	if visit(s) {
		for _, arg := range s.Args {
			Operands(arg, visit)
		}
	}
}

// Reads returns the reads of variables that the value of s is computed from.
func Reads(s *flow.Step) (reads []*flow.Step) {
	Operands(s, func(operand *flow.Step) bool {
		if operand.Kind == flow.Read {
			reads = append(reads, operand)
		}
		return true
	})
	return reads
}

// TupleOf returns the step with several results of which value is one, or nil.
func TupleOf(value *flow.Step) *flow.Step {
	if _, isOneOfSeveral := value.SSA.(*ssa.Extract); isOneOfSeveral {
		return value.Args[0]
	}
	return nil
}

// Largest returns, in source order, the steps whose syntax is not within another one's.
func Largest(steps []*flow.Step) (largest []*flow.Step) {
	slices.SortFunc(steps, func(a, b *flow.Step) int {
		return cmp.Or(cmp.Compare(a.Pos(), b.Pos()), cmp.Compare(b.End(), a.End()))
	})
	for _, s := range steps {
		if len(largest) == 0 || s.End() > largest[len(largest)-1].End() {
			largest = append(largest, s)
		}
	}
	return largest
}

// IsZero reports whether e is nil, false, 0 or "".
func IsZero(info *types.Info, e ast.Expr) bool {
	tv := info.Types[ast.Unparen(e)]
	switch {
	case tv.Value == nil:
		return tv.IsNil()
	case tv.Value.Kind() == constant.Bool:
		return !constant.BoolVal(tv.Value)
	case tv.Value.Kind() == constant.String:
		return constant.StringVal(tv.Value) == ""
	}
	return constant.Sign(tv.Value) == 0
}

// SoleWrite returns the one assignment of the variable that s reads, or nil.
func SoleWrite(s *flow.Step) *flow.Step {
	if _, isCell := s.Cell(); !isCell {
		return nil
	}
	return s.Var.OnlyWrite()
}

// Assignments returns the steps that may give v a value after its declaration.
func Assignments(v *flow.Var) []*flow.Step {
	steps := v.Definitions()
	for len(steps) > 0 && (steps[0].Kind == flow.Declare || steps[0].Initializes) {
		steps = steps[1:]
	}
	return steps
}

// SameConstants reports whether two computations name the same constants. Two
// constants with one value today are two ideas all the same.
func SameConstants(fn *Func, a, b *flow.Step) bool {
	balance := make(map[types.Object]int)
	for s, weight := range map[*flow.Step]int{a: 1, b: -1} {
		for n := range ast.Preorder(s.Syntax()) {
			if id, ok := n.(*ast.Ident); ok {
				if constant, ok := fn.Info.Uses[id].(*types.Const); ok {
					balance[constant] += weight
				}
			}
		}
	}
	for _, surplus := range balance {
		if surplus != 0 {
			return false
		}
	}
	return true
}
