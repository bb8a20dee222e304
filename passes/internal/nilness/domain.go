package nilness

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/typesx"
)

// Domain returns the domain of constants, which also knows what the exact
// summaries say of a call: errors.New(s) is not nil, and Wrap(nil) is.
func (r *Result) Domain() values.Domain[constants.Value] {
	return domain{Domain: constants.Domain(), known: r}
}

// Trusting is like [Result.Domain], but trusts every summary, and takes an error
// in a package-level variable not to be nil. It proves nothing.
func (r *Result) Trusting() values.Domain[constants.Value] {
	return domain{Domain: constants.Domain(), known: r, assumes: true}
}

type domain struct {
	values.Domain[constants.Value]
	known   *Result
	assumes bool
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
	case results.NonZero.Has(index) && CanBeNil(s.Type()):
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
	for i, arg := range s.Args[1:] {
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
		for i, arg := range call.Args[1:] {
			if operands.Value(arg) == d.Bottom() {
				return impossible
			}
			given.Args = given.Args.With(i, operands.Value(arg))
		}
	}
	return summary.common(given)
}

func (d domain) summary(call *flow.Step) Summary {
	if callee := call.Callee(); callee != nil {
		if s := d.known.Of(callee); s.Exact || d.assumes {
			return s
		}
	}
	return Summary{}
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
