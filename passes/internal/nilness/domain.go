package nilness

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/typesx"
)

// Domain returns the domain of constants for f, which also knows what the exact
// summaries say of a call: errors.New(s) is not nil, and Wrap(nil) is.
func (r *Result) Domain(f *flow.Func) values.Domain[constants.Value] {
	return domain{Domain: constants.Domain(), f: f, known: r}
}

// Lasting is like [Result.Domain], but ignores that a callee has only ever nil
// or one boolean to return. That is so until someone finishes it, as with a
// Close that cannot fail yet, and callers are right not to count on it.
func (r *Result) Lasting(f *flow.Func) values.Domain[constants.Value] {
	return domain{Domain: constants.Domain(), f: f, known: r, lasting: true}
}

// Trusting is like [Result.Domain], but trusts every summary, and takes an error
// in a package-level variable not to be nil. It proves nothing.
func (r *Result) Trusting(f *flow.Func) values.Domain[constants.Value] {
	return domain{Domain: constants.Domain(), f: f, known: r, assumes: true}
}

type domain struct {
	values.Domain[constants.Value]
	f     *flow.Func
	known *Result

	assumes, lasting bool
}

func (d domain) Evaluate(s *flow.Step, operands values.Operands[constants.Value]) constants.Value {
	value := d.Domain.Evaluate(s, operands)
	if value != d.Top() || s.Kind != flow.Call && s.Kind != flow.Compute {
		return value
	}
	var results Pattern
	index := 0
	switch instr := s.SSA.(type) {
	case *ssa.Call:
		if instr.Call.Signature().Results().Len() == 1 {
			results = d.results(s, operands)
		}
	case *ssa.Extract:
		// The arguments may have changed by now, so they are left out.
		results, index = d.summary(s.Args[0]).Results(Outcome{}), instr.Index
	case *ssa.UnOp:
		if _, global := instr.X.(*ssa.Global); global && d.assumes && instr.Op == token.MUL && typesx.IsError(s.Type()) && !isTested(s) {
			return constants.NonZero()
		}
	}
	switch {
	case results == impossible:
		return d.Bottom()
	case results.Zero.Has(index):
		return constants.Zero(s.Type())
	case results.NonZero.Has(index) && typesx.IsBool(s.Type()):
		return d.Truth(true)
	case results.NonZero.Has(index) && typesx.CanBeNil(s.Type()):
		return constants.NonZero()
	}
	return value
}

// Refine learns of an error argument from the result: if errors.Is(err, target), then err is not nil.
func (d domain) Refine(s *flow.Step, result constants.Value, operands values.Operands[constants.Value]) {
	d.Domain.Refine(s, result, operands)
	if s.Kind != flow.Call {
		return
	}
	needed := impossible
	for _, o := range d.summary(s).Outcomes {
		if o.Results.Allows(Pattern{}.With(0, result)) {
			needed = needed.or(o.Args)
		}
	}
	for i, arg := range d.arguments(s) {
		switch zero, nonZero := needed.Zero.Has(i), needed.NonZero.Has(i); {
		case zero && !nonZero:
			operands.Narrow(arg, constants.Zero(typesx.Error))
		case nonZero && !zero:
			operands.Narrow(arg, constants.NonZero())
		}
	}
}

func (d domain) results(call *flow.Step, operands values.Operands[constants.Value]) Pattern {
	summary := d.summary(call)
	var given Outcome
	if len(summary.Outcomes) > 0 && summary.Outcomes[0].Args != (Pattern{}) {
		for i, arg := range d.arguments(call) {
			if operands.Value(arg) == d.Bottom() {
				return impossible
			}
			given.Args = given.Args.With(i, operands.Value(arg))
		}
	}
	return summary.common(given)
}

func (d domain) summary(call *flow.Step) Summary {
	if !d.f.Target(call).InView() {
		return Summary{}
	}
	s := d.known.OfCall(d.f, call)
	if !s.Exact && !d.assumes {
		return Summary{}
	}
	if always := s.Results(Outcome{}); d.lasting && (always.Zero != 0 || always.NonZero != 0 && !anyOf(resultsOf(call), typesx.CanBeNil)) {
		return Summary{}
	}
	return s
}

func resultsOf(call *flow.Step) *types.Tuple {
	return call.SSA.(ssa.CallInstruction).Common().Signature().Results()
}

// arguments returns none for a method value, whose receiver is no operand of the call.
func (d domain) arguments(call *flow.Step) []*flow.Step {
	if args := d.f.Target(call).Args; len(args) > 0 && slices.Contains(call.Args, args[0]) {
		return args
	}
	return nil
}

// isTested reports whether the function compares what s loads with nil, and so does not take it for a sentinel.
func isTested(s *flow.Step) bool {
	if s.Expr == nil {
		return false
	}
	for _, load := range s.Expr.Steps {
		if load.User != nil && NilTested(load.User) == load {
			return true
		}
	}
	return false
}

// NilTested returns the x of x == nil or x != nil, and nil for any other step.
func NilTested(s *flow.Step) *flow.Step {
	if op, ok := s.SSA.(*ssa.BinOp); ok && s.Kind == flow.Compute {
		for i, side := range []ssa.Value{op.Y, op.X} {
			if c, ok := side.(*ssa.Const); ok && c.IsNil() {
				return s.Args[i]
			}
		}
	}
	return nil
}

// TestedAlong returns what the branch of e compares with nil, if anything, and whether it is nil along e.
func TestedAlong(e flow.Edge) (tested *flow.Step, isNil bool) {
	if e.Branch() == nil {
		return nil, false
	}
	test := e.Branch().Args[0]
	if tested = NilTested(test); tested == nil {
		return nil, false
	}
	return tested, (test.SSA.(*ssa.BinOp).Op == token.EQL) == e.Outcome()
}
