package constcond

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A condition always has one outcome.
type condition struct {
	step    *flow.Step // a branch, or a comparison whose value is stored, passed on or returned
	outcome bool
	why     reason
}

func (c condition) isBranch() bool { return c.step.Kind == flow.Branch }

// test returns the step that yields the outcome.
func (c condition) test() *flow.Step {
	if c.isBranch() {
		return c.step.Args[0]
	}
	return c.step
}

// isCondition reports whether s is a branch or a comparison that the source spells out.
func isCondition(fn *check.Func, s *flow.Step) bool {
	if s.Kind == flow.Branch {
		return !s.Implicit
	}
	return isComparison(s) && (s.User == nil || s.User.Kind != flow.Branch) && check.IsWritten(s) && check.IsEvaluated(fn, s)
}

func isComparison(s *flow.Step) bool {
	op, ok := s.SSA.(*ssa.BinOp)
	return ok && op.Op.Precedence() == token.EQL.Precedence()
}

// constantConditions returns the conditions that constant propagation decides.
func constantConditions(fn *check.Func) (conditions []condition) {
	for _, s := range fn.Steps {
		if !isCondition(fn, s) {
			continue
		}
		if outcome, constant := fn.Constants().Value(s).Bool(); constant {
			conditions = append(conditions, condition{s, outcome, reasonFor(fn, s)})
		}
	}
	return conditions
}

// lateNilTests returns the nil tests of a pointer that every path has already
// dereferenced. That is a forward must problem: a dereference adds its variable,
// and an assignment takes it out.
func lateNilTests(fn *check.Func) (conditions []condition) {
	tests := slices.DeleteFunc(candidateNilTests(fn), func(s *flow.Step) bool {
		return !fn.Constants().Runs(s) || fn.Constants().Value(s).IsConstant()
	})
	if len(tests) == 0 {
		return nil
	}
	dereferenced := flow.SolveGenKill(fn.Func.Func, flow.GenKill[*flow.Var]{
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
		c := condition{step: s}
		read := c.test().Args[0]
		if slices.Contains(dereferenced.Before(read), read.Var) {
			c.outcome = c.test().SSA.(*ssa.BinOp).Op == token.NEQ
			c.why.dereferences = check.Before(read, func(s *flow.Step) bool { return dereferences(fn, s) == read.Var }).Steps
			conditions = append(conditions, c)
		}
	}
	return conditions
}

// candidateNilTests returns the conditions that compare a variable with nil soon after a dereference of it.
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
			case used && isNilTest(s.User, s):
				test := s.User
				if test.User != nil && test.User.Kind == flow.Branch {
					test = test.User
				}
				if isCondition(fn, test) {
					tests = append(tests, test)
				}
			}
		}
	}
	return tests
}

func isNilTest(s, read *flow.Step) bool {
	_, isCell := read.Cell()
	return isCell && isComparison(s) && s.Args[0] == read && s.Args[1].Kind == flow.Const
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
