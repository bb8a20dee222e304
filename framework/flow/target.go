package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/internal/typesx"
)

// A Target is the function that a call runs, as far as that is known.
type Target struct {
	// Func is a declared function or, if the receiver's type is not known, an interface's method.
	Func *types.Func
	// Literal is a function literal, if Func is nil.
	Literal *ast.FuncLit
	// Args holds the receiver, if there is one, and then the arguments.
	Args []*Step
}

// InView reports whether t is a particular function, and not just any that fits.
func (t Target) InView() bool { return t.Literal != nil || t.Func != nil && !typesx.IsAbstract(t.Func) }

// Target returns what s calls, defers or starts. Unlike [Step.Callee], it sees through a
// variable with one definition, and through an interface whose dynamic type is known.
func (f *Func) Target(s *Step) Target {
	if target, resolved := f.targets[s]; resolved {
		return target
	}
	call, ok := s.SSA.(ssa.CallInstruction)
	switch {
	case !ok:
		return Target{}
	case call.Common().IsInvoke():
		return Target{Func: s.Callee(), Args: s.Args}
	}
	return Target{Func: s.Callee(), Args: s.Args[1:]}
}

// FuncValue returns the function literal or the method value that s makes, with its receiver.
func (f *Func) FuncValue(s *Step) (Target, bool) {
	fn, ok := s.SSA.(*ssa.Function)
	if closure, binds := s.SSA.(*ssa.MakeClosure); binds {
		fn, ok = closure.Fn.(*ssa.Function)
	}
	if !ok {
		return Target{}, false
	}
	if literal, ok := fn.Syntax().(*ast.FuncLit); ok {
		return Target{Literal: literal}, true
	}
	method, ok := fn.Object().(*types.Func)
	return Target{Func: method, Args: s.Args[1:]}, ok
}

// OnlyCalled reports whether s makes a function value that goes nowhere: all
// that may run it are steps of this function that have it as their [Func.Target].
func (s *Step) OnlyCalled() bool {
	switch s.SSA.(type) {
	case *ssa.MakeClosure, *ssa.Function:
		return onlyCalls(s.SSA.(ssa.Value)) != nil
	}
	return false
}

// Arguments is [Target.Args], with the arguments for a final ... in place of
// their slice. Of those, it leaves out the ones about which nothing can be asked, such as nil.
func (f *Func) Arguments(call *Step) []*Step {
	args := f.Target(call).Args
	if len(args) == 0 {
		return nil
	}
	last := args[len(args)-1]
	list, ok := last.SSA.(*ssa.Slice)
	if !ok || temporaryKind(list.X) != "varargs" {
		return args
	}
	// The stores to the list come just before it is sliced.
	var listed []*Step
	for _, s := range slices.Backward(last.Block.Steps[:last.offset()]) {
		store, stores := s.SSA.(*ssa.Store)
		if stores && wholeOf(store.Addr) == list.X {
			listed = append(listed, s.Args[1])
		} else if s.Kind != Escape {
			break
		}
	}
	slices.Reverse(listed)
	return slices.Concat(args[:len(args)-1], listed)
}

// CallArgs returns the receiver of a call, or nil, and what it gives to each parameter.
// That is one step, or for a final ... those that [Func.Arguments] has.
func (f *Func) CallArgs(call *Step) (receiver *Step, byParam [][]*Step) {
	instr, ok := call.SSA.(ssa.CallInstruction)
	if !ok {
		return nil, nil
	}
	params, args := instr.Common().Signature().Params().Len(), f.Arguments(call)
	if len(f.Target(call).Args) > params {
		receiver, args = args[0], args[1:]
	}
	for range params - 1 {
		byParam, args = append(byParam, args[:1:1]), args[1:]
	}
	if params > 0 {
		byParam = append(byParam, args)
	}
	return receiver, byParam
}

// ParamIndex returns the place of v among the function's parameters, without the receiver, or -1.
func (f *Func) ParamIndex(v *Var) int {
	return slices.Index(slices.Collect(f.SSA.Signature.Params().Variables()), v.Root.Object)
}

// temporaryKind returns go/ssa's name for the storage at address, or "".
func temporaryKind(address ssa.Value) string {
	if alloc, ok := address.(*ssa.Alloc); ok {
		return alloc.Comment
	}
	return ""
}

// wholeOf returns the array that an element's address is in, or nil.
func wholeOf(address ssa.Value) ssa.Value {
	if element, ok := address.(*ssa.IndexAddr); ok {
		return element.X
	}
	return nil
}

// resolve records the target of s, if its instruction does not name it, and
// reports whether that seems never to return.
func (l *lowering) resolve(s *Step, call *ssa.CallCommon) (stops bool) {
	target := Target{Args: s.Args[1:]}
	if call.IsInvoke() {
		wrap, ok := l.definitionOf(call.Value).(*ssa.MakeInterface)
		if !ok {
			return false
		}
		target = Target{Func: typesx.DeclaredMethod(wrap.X.Type(), call.Method), Args: s.Args}
	} else if calleeOf(call) != nil || builtinName(call) != "" {
		return false
	}
	switch value := l.definitionOf(call.Value).(type) {
	case *ssa.Function:
		if target.Literal, _ = value.Syntax().(*ast.FuncLit); value.Signature.Recv() == nil && !strings.HasPrefix(value.Synthetic, "thunk") {
			target.Func, _ = value.Object().(*types.Func)
		}
	case *ssa.MakeClosure:
		if made := l.values[value]; made != nil {
			target, _ = l.f.FuncValue(made)
			target.Args = slices.Concat(target.Args, s.Args[1:])
		} else {
			target.Literal, _ = value.Fn.(*ssa.Function).Syntax().(*ast.FuncLit)
		}
	case *ssa.UnOp:
		initial, fixed := l.initialFunc(value)
		if stops = initial != nil && l.source.Knowledge.Summary(initial).stops(); fixed {
			target.Func = initial
		}
	}
	if target.Func == nil && target.Literal == nil {
		return stops
	}
	if l.f.targets == nil {
		l.f.targets = make(map[*Step]Target)
	}
	l.f.targets[s] = target
	if literal := l.literalCalled(call); literal != nil {
		return l.neverReturns(literal)
	}
	return target.Func != nil && l.source.Knowledge.Summary(target.Func).stops()
}

func (s Summary) stops() bool { return s.NeverReturns || s.AssumedNoReturn }

// initialFunc is [VariableKnowledge.InitialFunc] for the variable that load reads.
func (p *Package) initialFunc(load *ssa.UnOp) (fn *types.Func, fixed bool) {
	global, ok := load.X.(*ssa.Global)
	if variables, knows := p.source.Knowledge.(VariableKnowledge); ok && knows {
		if v, ok := global.Object().(*types.Var); ok {
			return variables.InitialFunc(v)
		}
	}
	return nil, false
}

// literalCalled returns the function literal that call runs, or nil.
func (p *Package) literalCalled(call *ssa.CallCommon) *ssa.Function {
	value := p.definitionOf(call.Value)
	if closure, ok := value.(*ssa.MakeClosure); ok {
		value = closure.Fn
	}
	if fn, ok := value.(*ssa.Function); ok && fn.Parent() != nil {
		return fn
	}
	return nil
}

// neverReturns reports whether every path through a literal panics, runs for
// ever, or ends in a call that is known or assumed not to return.
func (p *Package) neverReturns(literal *ssa.Function) bool {
	if answer, known := p.stopping[literal]; known {
		return answer
	}
	p.stopping[literal] = false // in case it calls itself
	seen := make([]bool, len(literal.Blocks))
	var returns func(b *ssa.BasicBlock) bool
	returns = func(b *ssa.BasicBlock) bool {
		if seen[b.Index] {
			return false
		}
		seen[b.Index] = true
		for _, instr := range b.Instrs {
			switch instr := instr.(type) {
			case *ssa.Return:
				return true
			case *ssa.Defer:
				if p.mayRecover(&instr.Call) {
					return true
				}
			case *ssa.Call:
				if inner := p.literalCalled(&instr.Call); p.summaryOf(&instr.Call).stops() || inner != nil && p.neverReturns(inner) {
					return false
				}
			}
		}
		return slices.ContainsFunc(b.Succs, returns)
	}
	p.stopping[literal] = !returns(literal.Blocks[0])
	return p.stopping[literal]
}

// definitionOf sees through loads of local variables that are assigned just once.
func (p *Package) definitionOf(value ssa.Value) ssa.Value {
	const maxCopies = 4
	for range maxCopies {
		if renamed, ok := value.(*ssa.ChangeType); ok {
			value = renamed.X
		}
		load, ok := value.(*ssa.UnOp)
		if !ok || load.Op != token.MUL {
			break
		}
		address := load.X
		for free, ok := address.(*ssa.FreeVar); ok; free, ok = address.(*ssa.FreeVar) {
			address = bindingOf(free)
		}
		variable, ok := address.(*ssa.Alloc)
		if !ok {
			break
		}
		if _, known := p.definitions[variable]; !known {
			p.definitions[variable] = onlyStored(variable)
		}
		if p.definitions[variable] == nil {
			break
		}
		value = p.definitions[variable]
	}
	return value
}

// onlyStored returns the one value that a variable is ever given, in any closure, or nil.
func onlyStored(variable *ssa.Alloc) (value ssa.Value) {
	var visit func(address ssa.Value) bool
	visit = func(address ssa.Value) bool {
		for _, use := range *address.Referrers() {
			switch use := use.(type) {
			case *ssa.UnOp:
			case *ssa.Store:
				if use.Addr != address || value != nil {
					return false
				}
				value = use.Val
			case *ssa.MakeClosure:
				fn := use.Fn.(*ssa.Function)
				if fn.Parent() == nil || !visit(fn.FreeVars[slices.Index(use.Bindings, address)]) {
					return false
				}
			default:
				return false
			}
		}
		return true
	}
	if !visit(variable) {
		return nil
	}
	return value
}

// onlyCalls returns the calls of a closure if nothing else is done with it, either
// where it stands or through the variable that is declared with it. Otherwise it returns nil.
func onlyCalls(closure ssa.Value) (calls []ssa.CallInstruction) {
	callOf := func(value ssa.Value) ssa.CallInstruction {
		if uses := *value.Referrers(); len(uses) == 1 {
			if call, ok := uses[0].(ssa.CallInstruction); ok && call.Common().Value == value {
				return call
			}
		}
		return nil
	}
	if call := callOf(closure); call != nil {
		return []ssa.CallInstruction{call}
	}
	declaration := declarationWith(closure)
	if declaration == nil || len(*closure.Referrers()) != 1 {
		return nil
	}
	for _, use := range *declaration.Addr.Referrers() {
		if load, ok := use.(*ssa.UnOp); ok && callOf(load) != nil {
			calls = append(calls, callOf(load))
		} else if use != declaration {
			return nil
		}
	}
	return calls
}

// declarationWith returns the store by which a local variable is declared with value, or nil.
func declarationWith(value ssa.Value) *ssa.Store {
	for _, use := range *value.Referrers() {
		if store, ok := use.(*ssa.Store); ok && store.Val == value && store.Pos().IsValid() {
			if variable, ok := store.Addr.(*ssa.Alloc); ok && variable.Pos() == store.Pos() && token.IsIdentifier(variable.Comment) {
				return store
			}
		}
	}
	return nil
}
