package constcond

import (
	"cmp"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// lateNilTests returns the nil tests of a pointer that every path has already
// dereferenced. That is a forward must problem: a dereference adds its variable,
// and an assignment takes it out.
func lateNilTests(fn *check.Func) (conditions []condition) {
	tests := candidateNilTests(fn)
	if len(tests) == 0 {
		return nil
	}
	dereferenced := flow.SolveGenKill(fn.Graph(), flow.GenKill[*flow.Var]{
		Must: true,
		Gen: func(s *flow.Step) []*flow.Var {
			if v := dereferences(fn, s); v != nil {
				return []*flow.Var{v}
			}
			return nil
		},
		Kill: func(s *flow.Step) []*flow.Var {
			if s.Defines() {
				return fn.Cells[s.Var.Lo:s.Var.Hi]
			}
			return nil
		},
	})
	for _, s := range tests {
		c := notNil(s)
		read := nilness.NilTested(c.test())
		if slices.Contains(dereferenced.Before(read), read.Var) {
			c.why.dereferences = search.Before(read, func(s *flow.Step) bool { return dereferences(fn, s) == read.Var }).Steps
			conditions = append(conditions, c)
		}
	}
	return conditions
}

// candidateNilTests returns the conditions that compare a variable with nil after some dereference of it.
func candidateNilTests(fn *check.Func) (tests []*flow.Step) {
	for _, v := range fn.Vars {
		if _, isPointer := v.Type.Underlying().(*types.Pointer); !isPointer {
			continue
		}
		var used bool
		for _, s := range v.Steps {
			switch {
			case s.Kind != flow.Read || s.User == nil:
			case dereferences(fn, s.User) == v:
				used = true
			case used:
				if test := nilTestOf(fn, s); test != nil {
					tests = append(tests, test)
				}
			}
		}
	}
	return tests
}

// nilTestOf returns the condition that compares value with nil, if constant propagation leaves it open.
func nilTestOf(fn *check.Func, value *flow.Step) *flow.Step {
	test := value.User
	if test == nil || nilness.NilTested(test) != value || value.Aliased {
		return nil
	}
	if test.User != nil && test.User.Kind == flow.Branch {
		test = test.User
	}
	if !isCondition(fn, test) || !fn.Constants().Runs(test) || fn.Constants().Value(test).IsConstant() {
		return nil
	}
	return test
}

// notNil returns the condition of a nil test whose operand is not nil.
func notNil(test *flow.Step) condition {
	c := condition{step: test}
	c.outcome = c.test().SSA.(*ssa.BinOp).Op == token.NEQ
	return c
}

// dereferences returns the variable that s follows as a pointer, or nil.
func dereferences(fn *check.Func, s *flow.Step) *flow.Var {
	switch s.SSA.(type) {
	case *ssa.FieldAddr, *ssa.UnOp:
		if s.Kind != flow.Compute || !s.MayPanic || !s.Cursor.Valid() {
			return nil
		}
	default:
		return nil
	}
	// With an Expr, nothing has assigned the variable since it was read.
	read := s.Args[0]
	if _, isCell := read.Cell(); !isCell || s.Expr == nil || !check.IsEvaluated(fn, s) {
		return nil
	}
	return read.Var
}

// withTypedNils marks the nil tests of an interface that a callee never leaves nil,
// although it means to: where it has nothing, it returns a nil pointer in it.
func withTypedNils(fn *check.Func, conditions []condition) []condition {
	for i, c := range conditions {
		value := nilness.NilTested(c.test())
		if write := c.why.soleWrite(); write != nil && write.Kind == flow.Write {
			value = write.Args[0]
		}
		if value == nil || nilness.NilTested(c.test()) == nil {
			continue
		}
		call := cmp.Or(check.TupleOf(value), value)
		if call.Callee() != nil && fn.Calls.Nil.OfCall(fn.Graph(), call).TypedNil.Has(slices.Index(call.Results(), value)) {
			conditions[i].why = reason{call: call}
		}
	}
	return conditions
}
