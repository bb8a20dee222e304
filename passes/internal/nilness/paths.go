package nilness

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
)

type trail = values.Trail[constants.Value]

// addNilPaths looks for witnesses that f returns nil with a nil error, or a nil
// pointer inside an interface.
func (in *inference) addNilPaths(f *function, graph *flow.Func, solved *values.Result[constants.Value], s *Summary) {
	last := f.results.Len() - 1
	for i := range f.results.Len() {
		wrapsNil := func(isNil nilTest, operands []*flow.Step) bool {
			wrap, ok := operands[i].SSA.(*ssa.MakeInterface)
			return ok && isPointer(wrap.X.Type()) && isNil(operands[i].Args[0])
		}
		if returnsWhere(graph, solved, i, wrapsNil) != nil {
			s.TypedNil |= only(i)
		}
		if i < last && endsInError(f.results) && CanBeMissing(f.results.At(i).Type()) {
			bothNil := func(isNil nilTest, operands []*flow.Step) bool { return isNil(operands[i]) && isNil(operands[last]) }
			s.Missing = append(s.Missing, returnsWhere(graph, solved, i, bothNil)...)
		}
	}
}

// A nilTest reports whether an operand is nil.
type nilTest func(*flow.Step) bool

// returnsWhere returns a path to each return statement whose operands can match.
func returnsWhere(graph *flow.Func, solved *values.Result[constants.Value], result int, match func(nilTest, []*flow.Step) bool) (paths []Missing) {
	// The solution rules most functions out, which spares a search.
	mayBeNil := func(s *flow.Step) bool {
		_, isCell := s.Cell()
		return solved.Value(s).IsZero() || isCell && !solved.Value(s).IsNonZero()
	}
	if !slices.ContainsFunc(graph.Steps, func(s *flow.Step) bool { return s.Kind == flow.Return && match(mayBeNil, graph.Returned(s)) }) {
		return nil
	}
	params := paramsOf(graph.SSA.Signature)
	for w := range solved.Witnesses(values.Query[constants.Value]{
		From: graph.Steps[0],
		Visit: func(s *flow.Step, t *trail) values.Verdict {
			switch {
			case s.AssumedExit:
				return values.Abandon
			case s.Kind == flow.Return && match(func(operand *flow.Step) bool { return t.Value(operand).IsZero() }, graph.Returned(s)):
				args := arguments(graph, params, t)
				t.Marks = uint64(args.Zero) | uint64(args.NonZero)<<16
				return values.Found
			}
			return values.Continue
		},
	}) {
		m := Missing{Result: result, Args: Pattern{Set(w.Marks), Set(w.Marks >> 16)}, Return: w.End.Pos()}
		for _, e := range w.Choices {
			m.Tested |= readIn(e.Branch(), params)
		}
		paths = append(paths, m)
	}
	return paths
}

// arguments returns what a path has learned of the parameters that are never assigned.
func arguments(graph *flow.Func, params []*types.Var, t *trail) (args Pattern) {
	for _, v := range graph.Vars {
		i := slices.Index(params, v.Object)
		if i >= 0 && !slices.ContainsFunc(v.Steps, func(s *flow.Step) bool { return s.Defines() && s.Kind != flow.Declare && !s.Initializes }) {
			args = args.With(i, t.At(values.Place{Var: v}))
		}
	}
	return args
}

// readIn returns the parameters that s is computed from.
func readIn(s *flow.Step, params []*types.Var) (set Set) {
	if s.Kind == flow.Read && slices.Contains(params, s.Var.Root.Object) {
		set = only(slices.Index(params, s.Var.Root.Object))
	}
	for _, operand := range s.Args {
		set |= readIn(operand, params)
	}
	return set
}
