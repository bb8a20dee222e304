package nilness

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

type trail = values.Trail[constants.Value]

// The marks of a path: what it needs of the arguments is in the low bits.
const (
	nonZeroShift = 16
	looped       = 1 << 32 // it has made a whole pass of a loop
)

// addNilPaths looks for witnesses that f returns nil with a nil error, or a nil
// pointer inside an interface.
func (in *inference) addNilPaths(f *function, graph *flow.Func, solved *values.Result[constants.Value], s *Summary) {
	last := f.results.Len() - 1
	for i := range f.results.Len() {
		wrapsNil := func(ret *flow.Step, isNil nilTest, _ bool) bool {
			operand := graph.Returned(ret)[i]
			wrap, ok := operand.SSA.(*ssa.MakeInterface)
			return ok && typesx.IsPointer(wrap.X.Type()) && isNil(operand.Args[0])
		}
		if returnsWhere(graph, solved, wrapsNil) != nil {
			s.TypedNil |= only(i)
		}
		if i == last || !endsInError(f.results) || !canBeMissing(f.results.At(i).Type()) {
			continue
		}
		bothNil := func(ret *flow.Step, isNil nilTest, looped bool) bool {
			return (saysNil(graph, ret, i) || looped) && isNil(graph.Returned(ret)[i]) && isNil(graph.Returned(ret)[last])
		}
		for _, w := range returnsWhere(graph, solved, bothNil) {
			if isMeant(graph, w, i) {
				s.Missing = append(s.Missing, missingAlong(f, w, i))
			}
		}
	}
}

// A nilTest reports whether an operand is nil.
type nilTest func(*flow.Step) bool

// returnsWhere returns a path to each return statement that can match.
func returnsWhere(graph *flow.Func, solved *values.Result[constants.Value], match func(ret *flow.Step, isNil nilTest, looped bool) bool) []values.Witness {
	// The solution rules most functions out, which spares a search.
	mayBeNil := func(s *flow.Step) bool {
		_, isCell := s.Cell()
		return solved.Value(s).IsZero() || isCell && !solved.Value(s).IsNonZero()
	}
	if !slices.ContainsFunc(graph.Steps, func(s *flow.Step) bool { return s.Kind == flow.Return && match(s, mayBeNil, len(graph.Loops) > 0) }) {
		return nil
	}
	params := typesx.Params(graph.SSA.Signature)
	return slices.Collect(solved.Witnesses(values.Query[constants.Value]{
		From: graph.Steps[0],
		Visit: func(s *flow.Step, t *trail) values.Verdict {
			switch {
			case s.AssumedExit:
				return values.Abandon
			case s.Kind == flow.Return && match(s, func(operand *flow.Step) bool { return t.Value(operand).IsZero() }, t.Marks&looped != 0):
				args := arguments(graph, params, t)
				t.Marks = uint64(args.Zero) | uint64(args.NonZero)<<nonZeroShift
				return values.Found
			}
			return values.Continue
		},
		Cross: func(e flow.Edge, t *trail) values.Verdict {
			if e.To().Index <= e.From.Index {
				t.Marks |= looped
			}
			return values.Continue
		},
	}))
}

// isMeant reports whether the author expects that a path to a nil result and a nil error is taken.
func isMeant(graph *flow.Func, w values.Witness, result int) bool {
	if !saysNil(graph, w.End, result) {
		return endsSearch(w)
	}
	err := len(graph.Returned(w.End)) - 1
	return !fallsOutOfSwitch(w) && (saysNil(graph, w.End, err) || !skipsLoop(w))
}

// saysNil reports whether a return statement has the word nil for a result. A
// variable that some path leaves nil mostly comes from a switch or a retry loop
// that is known to set it.
func saysNil(graph *flow.Func, ret *flow.Step, result int) bool {
	statement, ok := ret.Syntax().(*ast.ReturnStmt)
	return ok && len(statement.Results) == len(graph.Returned(ret)) && graph.Info.Types[statement.Results[result]].IsNil()
}

// endsSearch reports whether the last choice of a path is that a range loop runs out.
func endsSearch(w values.Witness) bool {
	if len(w.Choices) == 0 {
		return false
	}
	last := w.Choices[len(w.Choices)-1]
	_, ranges := last.Branch().Syntax().(*ast.RangeStmt)
	return ranges && !last.Outcome() && last.From.IsLoopHeader()
}

// fallsOutOfSwitch reports whether a path ends after a switch of which no case
// matches. Such a return is mostly there for the compiler.
func fallsOutOfSwitch(w values.Witness) bool {
	if len(w.Choices) == 0 || w.Choices[len(w.Choices)-1].Outcome() {
		return false
	}
	test := w.Choices[len(w.Choices)-1].Branch().Cursor
	if !test.Valid() || test.ParentEdgeKind() != edge.CaseClause_List {
		return false
	}
	return !test.Parent().Parent().Contains(w.End.Cursor)
}

// skipsLoop reports whether the last choice of a path is to leave a loop at its head. If
// the error is then still nil, the loop has made none of the attempts that it is sure to make.
func skipsLoop(w values.Witness) bool {
	if len(w.Choices) == 0 {
		return false
	}
	last := w.Choices[len(w.Choices)-1]
	return last.From.IsLoopHeader() && !last.From.Loop.Contains(last.To())
}

func missingAlong(f *function, w values.Witness, result int) Missing {
	params := typesx.Params(f.Signature)
	m := Missing{Result: result, Args: Pattern{Set(w.Marks), Set(w.Marks >> nonZeroShift)}}
	m.Chain = calls.Start(f.Function, "returns nil with no error", w.End)
	for _, e := range w.Choices {
		m.Tested |= readIn(e.Branch(), params)
	}
	for _, e := range w.Path {
		m.Tested |= flagsHandedOn(e.From, params)
	}
	return m
}

// flagsHandedOn returns the boolean parameters that b passes to a call. One such as
// "required" may well decide what that returns, and so which path is taken.
func flagsHandedOn(b *flow.Block, params []*types.Var) (set Set) {
	for _, s := range b.Steps {
		if s.Kind == flow.Read && s.User != nil && s.User.Kind == flow.Call && typesx.IsBool(s.Var.Type) {
			set |= readIn(s, params)
		}
	}
	return set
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
