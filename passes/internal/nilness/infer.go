package nilness

import (
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

// An inference summarizes the functions of one package.
type inference struct {
	*Result
	info   *types.Info
	bodies map[*calls.Function]*body // of those that have been asked about, and not yet summarized
}

// A function is one that is being summarized.
type function struct {
	*calls.Function
	*body
	results *types.Tuple
}

func (in *inference) function(f *calls.Function) *function {
	if in.bodies[f] == nil {
		in.bodies[f] = in.scan(f.Body)
	}
	return &function{f, in.bodies[f], f.Signature.Results()}
}

func (in *inference) needs(f *calls.Function) calls.Need {
	switch sig := f.Signature; {
	case only(sig.Results().Len()) == 0 || !anyOf(sig.Results(), typesx.CanBeNil) && !anyOf(sig.Params(), canStop) && !in.maySpareReceiver(f):
		return calls.Nothing
	case in.needsEngine(in.function(f)):
		return calls.Graph
	}
	return calls.Syntax
}

func (in *inference) infer(declared *calls.Function) *Summary {
	f := in.function(declared)
	delete(in.bodies, declared)
	s := &Summary{Exact: !f.Constrained, Stops: in.stops(f), StopsIfSet: in.stopsIfSet(f), Failure: in.findFailure(f)}
	s.UsesReceiver = in.maySpareReceiver(declared) && in.usesUntested(f, f.Signature.Recv())
	replaced := in.replaced(f)
	if in.needsEngine(f) && f.Graph() != nil {
		in.solve(f, f.Graph(), s)
	} else if anyOf(f.results, typesx.CanBeNil) {
		s.Exact = s.Exact && !in.mayRecover(f) && replaced == 0
		for _, ret := range f.returns {
			in.readReturn(f, ret, s)
		}
		s.forget(replaced, f.results)
	}
	in.forwardMissing(f, s)
	s.findPartial(replaced, f.results)
	// A stub that never gives the result stands for a version that does.
	s.Missing = slices.DeleteFunc(s.Missing, func(m Missing) bool { return s.Results(Outcome{}).Zero.Has(m.Result) })
	return s
}

// forward adds the outcomes of a return statement of which own is known, and
// which passes on results of a call: its i'th is the from[i]'th of those, unless that is negative.
func (s *Summary) forward(callee Summary, from []int, own Outcome) {
	move := func(set Set) (moved Set) {
		for i, source := range from {
			if source >= 0 && set.Has(source) {
				moved |= only(i)
			}
		}
		return moved
	}
	if len(callee.Outcomes) == 0 {
		s.add(own)
		return
	}
	s.Exact, s.TypedNil, s.Partial = s.Exact && callee.Exact, s.TypedNil|move(callee.TypedNil), s.Partial|move(callee.Partial)
	for _, o := range callee.Outcomes {
		if results := (Pattern{move(o.Results.Zero), move(o.Results.NonZero)}); results.Allows(own.Results) {
			s.add(Outcome{own.Args, results.and(own.Results)})
		}
	}
}

// forget drops what the return statements say of results that a deferred call may
// replace. An error beside other results is taken to be only wrapped.
func (s *Summary) forget(replaced Set, results *types.Tuple) {
	if endsInError(results) {
		replaced &^= only(results.Len() - 1)
	}
	for i := range s.Outcomes {
		s.Outcomes[i].Results = s.Outcomes[i].Results.or(Pattern{^replaced, ^replaced})
	}
}

// findPartial adds the results that may be replaced, or that stand beside an
// error where one of the two is known not to be nil.
func (s *Summary) findPartial(replaced Set, results *types.Tuple) {
	failure, canFail := Failure(results)
	if !canFail {
		return
	}
	s.Partial |= replaced
	for _, o := range s.Outcomes {
		if o.Results.and(failure) == o.Results {
			s.Partial |= ^o.Results.Zero
		} else if o.Results.Allows(failure) {
			s.Partial |= o.Results.NonZero
		}
	}
	s.Partial &= only(results.Len()-1) - 1
}
