package flow

import (
	"go/types"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// call lowers a call, and reports whether the current block goes on after it.
func (l *lowering) call(call *ssa.Call, rest []ssa.Instruction) bool {
	common := call.Common()
	if name := builtinName(common); name != "" {
		l.builtin(call, name)
		return true
	}
	if closure := l.closureCalled(common, inlined); closure != nil {
		l.inlineCall(call, closure, rest)
		return false
	}
	if body := iteratorBody(call); body != nil {
		l.inlineIterator(call, body)
		return false
	}

	at := l.syntax.at(call.Pos())
	if closure := l.closureCalled(common, calledHere); closure != nil {
		for v, use := range l.captures(closure) {
			l.lend(v, use, at)
		}
	}
	summary := l.summaryOf(common)
	s := l.finish(Call, call, at, l.arguments(common, at, func(i int, p place) bool {
		param := summary.Param(i)
		if param.Borrowed {
			l.lendFields(p, param, at)
		}
		return param.Borrowed
	})...)
	s.Clobbers, s.MayPanic = summary.Purity == Impure, !summary.AlwaysReturns
	if s.Clobbers && summary.StoreBound == Certain && !l.usesUnsafe {
		s.stores = new(summary.Stores)
	}
	if s.AssumedExit = l.resolve(s, common) || summary.AssumedNoReturn; s.AssumedExit {
		l.jump(l.continuation(l.frame, call, rest))
	}
	return !summary.NeverReturns && !s.AssumedExit
}

func (p *Package) summaryOf(call *ssa.CallCommon) Summary {
	if callee := calleeOf(call); callee != nil {
		return p.source.Knowledge.Summary(callee)
	}
	return Summary{}
}

// arguments returns the operands of a call. An address makes its variable
// escape, unless borrow takes care of it.
func (l *lowering) arguments(call *ssa.CallCommon, at inspector.Cursor, borrow func(param int, p place) bool) []*Step {
	args := l.argSlab.take(1 + len(call.Args))
	args[0] = l.operand(call.Value, at)
	for i, arg := range call.Args {
		p := l.placeOf(arg)
		if p.v == nil || call.IsInvoke() {
			args[1+i] = l.operand(arg, at)
			continue
		}
		if !borrow(i, p) {
			l.escape(l.reachableFrom(p, i == 0 && l.isForeignMethod(call)), readLater|writtenLater, at)
		}
		args[1+i] = l.address(p, arg)
	}
	return args
}

func (l *lowering) isForeignMethod(call *ssa.CallCommon) bool {
	callee := calleeOf(call)
	return callee != nil && callee.Signature().Recv() != nil && (callee.Pkg() != l.source.Types || !l.usesUnsafe)
}

// lend emits what a call does to a variable that it does not keep.
func (l *lowering) lend(v *Var, use usage, at inspector.Cursor) {
	if use&readNow != 0 {
		l.emitImplicit(Read, v, at)
	}
	if use&writtenNow != 0 {
		l.emitImplicit(Modify, v, at)
	}
	l.escape(v, use, at)
}

// Borrower returns the step on whose behalf the implicit Read, Modify, Escape
// or Defer s happens: a call, a defer statement, the making of a closure, or
// another use of an address. It returns nil if there is none.
func (f *Func) Borrower(s *Step) *Step {
	for _, next := range s.Block.Steps[s.offset()+1:] {
		if _, isLiteral := next.SSA.(*ssa.Function); next.SSA == nil || isLiteral {
			continue
		}
		if s.Kind != Defer || next.Cursor == s.Cursor && s.Cursor.Valid() {
			return next
		}
		break
	}
	return nil
}

// lendFields is lend for a callee that may touch only some fields.
func (l *lowering) lendFields(p place, param Param, at inspector.Cursor) {
	fields, isStruct := p.v.Type.Underlying().(*types.Struct)
	// Nothing is gained by splitting a struct whose fields belong to another package.
	if !isStruct || p.partial || !l.seesFields(fields) {
		l.lend(p.v, param.usage(AllFields), at)
		return
	}
	// A step for each field at each call would make a wide struct quadratic.
	separate, rest := fields.NumFields(), usage(0)
	if separate > maxLentFields {
		separate, rest = lastField, param.usage(Field(lastField))
	}
	for i := range separate {
		if use := param.usage(Field(i)) &^ rest; use != 0 {
			l.lend(l.part(p.v, i), use, at)
		}
	}
	l.lend(p.v, rest, at)
}

const maxLentFields = 128

func (l *lowering) seesFields(fields *types.Struct) bool {
	for field := range fields.Fields() {
		if field.Exported() || field.Pkg() == l.source.Types {
			return true
		}
	}
	return false
}

// usage returns what the callee does to the given fields of a borrowed variable.
func (p Param) usage(fields Fields) (use usage) {
	if p.Reads&fields != 0 {
		use |= readNow
	}
	if p.Writes&fields != 0 {
		use |= writtenNow
	}
	return use
}

func (l *lowering) builtin(call *ssa.Call, name string) {
	if name == "ssa:deferstack" {
		return
	}
	s := l.generic(Call, call)
	switch name {
	case "len", "cap", "min", "max", "real", "imag", "complex", "recover", "print", "println":
	case "append":
		s.Clobbers = true // it may fill an array that other slices share
	default:
		s.setEffectful()
	}
}
