package buildflow

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// A Stop says whether a call returns. Every check goes by this one answer. It
// is an assumption: it may silence a finding, but never prove one.
type Stop uint8

const (
	// Returns is the answer if the callee's body is in view and shows that it returns, and for a step that is no call.
	Returns Stop = iota
	// MayStop is the answer if nothing says either way.
	MayStop
	// StopsOnArguments is the answer for a helper such as must or assert: see [Func.Judged].
	StopsOnArguments
	// Stops is the answer for a [flow.Step.AssumedExit], for a callee whose body does
	// not belie a name like fatal, and for a call like must(errors.New(text)).
	Stops
)

// Stop says whether s returns.
func (fn *Func) Stop(s *flow.Step) Stop {
	if s.Kind != flow.Call {
		return Returns
	}
	if fn.stops == nil {
		fn.stops = &stopTable{}
	}
	stop, known := (*fn.stops)[s]
	if !known {
		stop = fn.findStop(s)
		(*fn.stops)[s] = stop
	}
	return stop
}

// A stopTable is held by pointer, since a Func is comparable.
type stopTable map[*flow.Step]Stop

// SeemsToStop reports whether [Func.Stop] says that s [Stops].
func (fn *Func) SeemsToStop(s *flow.Step) bool { return fn.Stop(s) == Stops }

func (fn *Func) findStop(call *flow.Step) Stop {
	switch {
	case call.AssumedExit, fn.endsFatalChain(call):
		return Stops
	case !call.MayPanic || call.Implicit || call.Builtin() != "" || !fn.mayStop(call):
		return Returns
	case names.Fatal.Matches(names.Called(call.Syntax())):
		return Stops
	}
	judged := fn.judged(call)
	switch {
	case slices.ContainsFunc(judged, fn.isNewError), fn.refusesArgument(call):
		return Stops
	case judged != nil:
		return StopsOnArguments
	}
	return MayStop
}

// endsFatalChain reports whether call sends the message that a chain has built, as in log.Fatal().Err(err).Msg("").
func (fn *Func) endsFatalChain(call *flow.Step) bool {
	if call.User != nil {
		return false
	}
	for link, ok := call.Syntax().(*ast.CallExpr); ok; {
		method, selects := link.Fun.(*ast.SelectorExpr)
		if !selects {
			break
		}
		if link, ok = method.X.(*ast.CallExpr); ok && len(link.Args) == 0 {
			start, _ := typeutil.Callee(fn.Info, link).(*types.Func)
			model := fn.calls.Models.Func(start)
			if model.Is(models.FatalChain) || !model.Is(models.Returns) && names.Fatal.Matches(names.Called(link)) && fn.mayStop(call) {
				return true
			}
		}
	}
	return false
}

// mayStop looks into the callee, if it is in view.
func (fn *Func) mayStop(call *flow.Step) bool {
	target := fn.Target(call)
	if target.Literal == nil {
		return fn.calls.Knowledge.MayStop(target.Func) && !fn.calls.Models.Func(call.Callee()).Is(models.Returns)
	}
	for n := range ast.Preorder(target.Literal) {
		inner, ok := n.(*ast.CallExpr)
		if !ok || fn.Info.Types[inner.Fun].IsType() {
			continue
		}
		switch callee := typeutil.Callee(fn.Info, inner).(type) {
		case *types.Builtin:
			ok = callee.Name() == "panic"
		case *types.Func:
			ok = fn.calls.Knowledge.MayStop(callee)
		}
		if ok {
			return true
		}
	}
	return false
}

// Judged returns the arguments on which it depends whether a call returns, if it [StopsOnArguments].
func (fn *Func) Judged(call *flow.Step) []*flow.Step {
	if fn.Stop(call) != StopsOnArguments {
		return nil
	}
	return fn.judged(call)
}

func (fn *Func) judged(call *flow.Step) (judged []*flow.Step) {
	args, target := fn.Arguments(call), fn.Target(call)
	syntax, _ := call.Syntax().(*ast.CallExpr)
	switch stops := fn.calls.Nil.OfCall(fn.Func, call).Stops; {
	case syntax == nil:
	case stops != 0, names.Assertion.Matches(types.ExprString(syntax.Fun)):
		return args
	case target.Func == nil, len(syntax.Args) == 1 && target.Func.Signature().Variadic() && !names.Log.Matches(target.Func.Name()):
		// What is done with an error is not followed into a function value, or a list of arguments.
		for _, arg := range args {
			if typesx.IsError(withoutConversion(arg).Type()) && !(target.InView() && target.Func == nil) {
				judged = append(judged, arg)
			}
		}
	}
	return judged
}

func withoutConversion(s *flow.Step) *flow.Step {
	if _, converts := s.SSA.(*ssa.ChangeInterface); converts {
		return s.Args[0]
	}
	return s
}

// isNewError reports whether s makes an error that cannot be nil.
func (fn *Func) isNewError(s *flow.Step) bool {
	_, wraps := s.SSA.(*ssa.MakeInterface)
	return typesx.IsError(s.Type()) && (wraps || s.Kind == flow.Call && fn.calls.Nil.OfCall(fn.Func, s).NeverNil(0))
}

// refusesArgument reports whether the callee returns only for a nil argument, and gets one that is set.
func (fn *Func) refusesArgument(call *flow.Step) bool {
	refused := fn.calls.Nil.OfCall(fn.Func, call).StopsIfSet
	for i, arg := range fn.Target(call).Args {
		if arg = withoutConversion(arg); refused.Has(i) {
			_, wraps := arg.SSA.(*ssa.MakeInterface)
			return wraps || isSentinel(arg)
		}
	}
	return false
}

// isSentinel reports whether s loads an error from a package-level variable, such as io.EOF.
func isSentinel(s *flow.Step) bool {
	load, ok := s.SSA.(*ssa.UnOp)
	if ok {
		_, ok = load.X.(*ssa.Global)
	}
	return ok && typesx.IsError(s.Type())
}
