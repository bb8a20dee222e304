package nilderef

import (
	"cmp"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// An operand is a parameter of a function in this package, or a field that it points to.
// Other checks are at work on the function's graph, so this only reads its steps.
type operand struct {
	graph *flow.Func
	param *types.Var
	field *types.Var // or nil
}

// operandOf returns what the i'th of a call's receiver and arguments is to its callee, if that is in this package.
func (fn *function) operandOf(call *flow.Step, i int, field *types.Var) (operand, bool) {
	callee := call.Callee()
	if call.Kind != flow.Call || callee == nil || fn.Declared(callee) == nil || fn.Declared(callee).Recovers {
		return operand{}, false
	}
	params := typesx.Params(callee.Origin().Signature())
	return operand{fn.Declared(callee), params[i], field}, !callee.Signature().Variadic() || i < len(params)-1
}

func (o operand) isParam(s *flow.Step) bool { return s.Kind == flow.Read && s.Var.Object == o.param }

// isAddress reports whether s is &param.field.
func (o operand) isAddress(s *flow.Step) bool {
	return o.field != nil && check.FieldOf(s) == o.field && o.isParam(s.Args[0])
}

// touches reports whether s may use, test or assign o.
func (o operand) touches(s *flow.Step) bool {
	switch {
	case s.AssumedExit:
		return true
	case s.Var != nil && s.Var.Object == o.param && !s.Initializes && s.Kind != flow.Declare:
		return o.field == nil || s.User == nil || check.FieldOf(s.User) == nil && s.User.Kind != flow.Call
	case s.Kind == flow.Call && o.field != nil:
		return s.Clobbers && (slices.ContainsFunc(s.Args, o.isParam) && mayStore(s, o.field) || s.Callee() == nil && s.Builtin() == "")
	}
	return o.isAddress(s)
}

func mayStore(s *flow.Step, field *types.Var) bool {
	return slices.ContainsFunc(s.Stores(), func(l flow.Location) bool { return l.Name == "" || l.Name == field.Name() })
}

// neededBy returns the harmful use that comes first on each path that call selects through
// its callee, apart from those that fail before. It returns no Harm if some path has none.
func (o operand) neededBy(call *flow.Step) (first harm.Harm) {
	found := search.AfterAlong(o.graph.Steps[0], o.touches, func(e flow.Edge) (open, ends bool) {
		return !isFreshError(e) && !isRuledOutBy(call, o.graph, e), false
	})
	for _, s := range found.Steps {
		if o.isAddress(s) && s.User != nil && isLoad(s.User) {
			s = s.User
		} else if o.field != nil || s.Kind != flow.Read {
			return harm.Harm{}
		}
		use := harm.Direct(s)
		if use.Kind == harm.None || !s.Cursor.Valid() {
			return harm.Harm{}
		}
		first = cmp.Or(first, use)
	}
	if found.Open || found.Partial {
		return harm.Harm{}
	}
	return first
}

// isRuledOutBy reports whether the constant arguments of a call keep its callee from taking e.
func isRuledOutBy(call *flow.Step, callee *flow.Func, e flow.Edge) bool {
	if e.Branch() == nil {
		return false
	}
	known := passed{call, typesx.Params(callee.SSA.Signature)}
	outcome, decided := known.Value(e.Branch().Args[0]).Bool()
	return decided && outcome != e.Outcome()
}

// passed evaluates a callee's steps from the constant arguments of one call.
type passed struct {
	call   *flow.Step
	params []*types.Var
}

func (p passed) Value(s *flow.Step) constants.Value {
	domain := constants.Domain()
	if _, compares := s.SSA.(*ssa.BinOp); compares || s.Kind == flow.Const && !s.Varies {
		return domain.Evaluate(s, p)
	}
	if _, isCell := s.Cell(); isCell && len(s.Var.Definitions()) == 2 {
		if i := slices.Index(p.params, s.Var.Object); i >= 0 && p.call.Args[1+i].Kind == flow.Const {
			return domain.Evaluate(p.call.Args[1+i], nil)
		}
	}
	return domain.Top()
}

func (passed) Difference(_, _ *flow.Step) constants.Value          { return constants.Domain().Top() }
func (passed) Narrow(*flow.Step, constants.Value)                  {}
func (passed) NarrowDifference(_, _ *flow.Step, _ constants.Value) {}

// setToNil returns the store that leaves the field of o nil at every return, or nil.
func (o operand) setToNil() (store *flow.Step) {
	assigns := func(s *flow.Step) bool {
		return s.Clobbers && (s.Kind == flow.Effect && len(s.Args) > 0 && o.isAddress(s.Args[0]) || s.Kind == flow.Call && o.touches(s))
	}
	for _, ret := range o.graph.Steps {
		if ret.Kind != flow.Return {
			continue
		}
		last := search.BeforeAlong(ret, assigns, func(e flow.Edge) (open, ends bool) {
			tested, isNil := nilness.TestedAlong(e)
			return true, isNil && isLoad(tested) && o.isAddress(tested.Args[0]) // it is nil already
		})
		if last.Open || last.Partial || slices.ContainsFunc(last.Steps, func(s *flow.Step) bool { return !storesNil(s) }) {
			return nil
		} else if store == nil && last.Steps != nil {
			store = last.Steps[0]
		}
	}
	return store
}

// A loneNil is how a function with one result returns nil.
type loneNil struct {
	ret    *flow.Step // nil if it does not
	always bool
	tested nilness.Set // the parameters that its branches look at
}

// findLoneNil looks for a nil that stands for a failure, and does not just hand a nil back.
func findLoneNil(callee *flow.Func) (found loneNil) {
	found.always = true
	params := typesx.Params(callee.SSA.Signature)
	for _, s := range callee.Steps {
		if s.Kind == flow.Branch {
			for _, read := range check.Reads(s) {
				if i := slices.Index(params, read.Var.Root.Object); i >= 0 {
					found.tested |= 1 << i
				}
			}
		}
		if s.Kind != flow.Return {
			continue
		}
		if isNil := isNilValue(callee.Given(s)[0]); !isNil {
			found.always = false
		} else if found.ret == nil && s.Cursor.Valid() && endsAttempt(s.Block) {
			found.ret = s
		}
	}
	return found
}

// isNilValue reports whether s is nil, or reads a variable that nothing assigns.
func isNilValue(s *flow.Step) bool {
	if _, isCell := s.Cell(); isCell && s.Var.Role != flow.Parameter && s.Var.Role != flow.Receiver && s.Var.Role != flow.Captured {
		return !slices.ContainsFunc(s.Var.Definitions(), func(write *flow.Step) bool { return write.Kind != flow.Declare && !write.Implicit })
	}
	value, ok := s.SSA.(*ssa.Const)
	return ok && value.IsNil()
}

// endsAttempt reports whether b is only entered when the function has tried something: a search, a call or a lookup.
func endsAttempt(b *flow.Block) bool {
	return !slices.ContainsFunc(b.Entries(), func(e flow.Edge) bool {
		if e.Branch() == nil || e.From.IsLoopHeader() {
			return e.Branch() == nil
		}
		return check.IsCase(e.Branch()) || !slices.ContainsFunc(e.From.Steps, func(s *flow.Step) bool { return s.Kind == flow.Call && s.Clobbers })
	})
}
