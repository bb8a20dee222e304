package nilness

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/internal/typesx"
)

// solve finds the outcomes of f with the value engine. If they may depend on an
// error argument, it does so once for a nil error and once for any other.
func (in *inference) solve(f *function, graph *flow.Func, s *Summary) {
	s.Exact = s.Exact && !graph.Recovers
	params := typesx.Params(f.Signature)
	if arg := errorArgument(f); arg >= 0 {
		for _, value := range []constants.Value{constants.Zero(typesx.Error), constants.NonZero()} {
			given := map[*types.Var]constants.Value{params[arg]: value}
			in.addOutcomes(graph, must.Get(values.AnalyzeCall(graph, in.Domain(graph), values.Options{}, given)), Pattern{}.With(arg, value), s)
		}
		return
	}
	solved := must.Get(values.Analyze(graph, in.Domain(graph), values.Options{}))
	in.addOutcomes(graph, solved, Pattern{}, s)
	in.addNilPaths(f, graph, solved, s)
}

func (in *inference) addOutcomes(graph *flow.Func, solved *values.Result[constants.Value], args Pattern, s *Summary) {
	for _, ret := range graph.Steps {
		if ret.Kind != flow.Return || !solved.Runs(ret) {
			continue
		}
		own, operands := Outcome{Args: args}, graph.Returned(ret)
		for i, operand := range operands {
			own.Results = own.Results.With(i, solved.Value(operand))
		}
		// The results that come from the same call as the error go together as that call's do.
		call, _ := sourceOf(operands[len(operands)-1])
		if call == nil {
			s.add(own)
			continue
		}
		from := make([]int, len(operands))
		for i, operand := range operands {
			if source, index := sourceOf(operand); source == call {
				from[i] = index
			} else {
				from[i] = -1
			}
		}
		s.forward(in.OfCall(graph, call), from, own)
	}
}

// sourceOf follows a value back through variables to one of several results of
// a call. It returns nil if there is none, or if paths that may assign it join on the way.
func sourceOf(value *flow.Step) (call *flow.Step, index int) {
	for value != nil {
		if extract, ok := value.SSA.(*ssa.Extract); ok && value.Args[0].Kind == flow.Call {
			return value.Args[0], extract.Index
		}
		if _, isCell := value.Cell(); !isCell {
			break
		}
		value = lastWritten(value)
	}
	return nil, 0
}

// lastWritten returns the value that the variable of a read was given last, or nil.
func lastWritten(read *flow.Step) *flow.Step {
	if write := read.Var.OnlyWrite(); write != nil && write.Initializes && !write.Implicit {
		return write.Args[0]
	}
	for b := read.Block; ; b = b.Preds[0] {
		for _, s := range slices.Backward(b.Steps) {
			if s.Index < read.Index && s.Defines() && s.Var.Overlaps(read.Var) {
				if _, isCell := s.Cell(); isCell {
					return s.Args[0]
				}
				return nil
			}
		}
		if len(b.Preds) != 1 {
			return nil
		}
	}
}
