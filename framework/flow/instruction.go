package flow

import (
	"cmp"
	"go/token"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// instruction lowers instr, and reports whether the rest of its SSA block
// follows in the current block.
func (l *lowering) instruction(instr ssa.Instruction, rest []ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.Alloc:
		l.declare(instr)
	case *ssa.Store:
		l.store(instr)
	case *ssa.UnOp:
		l.unary(instr)
	case *ssa.BinOp:
		l.binary(instr)
	case *ssa.FieldAddr, *ssa.IndexAddr:
		l.selectPart(instr)
	case *ssa.Phi:
		l.phi(instr)
	case *ssa.MakeClosure:
		l.makeClosure(instr)
	case *ssa.Call:
		return l.call(instr, rest)
	case *ssa.Defer:
		l.deferCall(instr)
	case *ssa.RunDefers:
		l.runDefers(instr)
	case *ssa.Extract:
		l.extract(instr)
	case *ssa.Go:
		s := l.generic(Effect, instr)
		s.setEffectful()
		l.resolve(s, instr.Common())
	case *ssa.Send, *ssa.Select, *ssa.MapUpdate, *ssa.Panic:
		l.generic(Effect, instr).setEffectful()
	case *ssa.Jump:
		l.jump(l.reach(l.frame, instr.Block().Succs[0]))
	case *ssa.If:
		l.branch(instr)
	case *ssa.Return:
		l.leave(instr)
	default:
		l.generic(Compute, instr).MayPanic = mayPanic(instr)
	}
	return true
}

func (s *Step) setEffectful() { s.Clobbers, s.MayPanic = true, true }

// generic lowers an instruction whose operands need no special care.
func (l *lowering) generic(kind Kind, instr ssa.Instruction) *Step {
	at := l.syntax.at(instr.Pos())
	var buffer [8]*Step
	args := buffer[:0]
	l.operands = instr.Operands(l.operands[:0])
	for _, operand := range l.operands {
		args = append(args, l.operand(*operand, at))
	}
	return l.finish(kind, instr, at, args...)
}

// finish emits the step for instr and makes it the value of instr.
func (l *lowering) finish(kind Kind, instr ssa.Instruction, at inspector.Cursor, args ...*Step) *Step {
	s := l.emit(kind, instr.(ssa.Node), at)
	l.setArgs(s, args...)
	if value, ok := instr.(ssa.Value); ok {
		l.values[value] = s
	}
	return s
}

// operand returns the step for a value that is put to use. If it is the
// address of a variable, the variable escapes.
func (l *lowering) operand(value ssa.Value, at inspector.Cursor) *Step {
	if p := l.placeOf(value); p.v != nil {
		l.escape(l.reachableFrom(p, false), readLater|writtenLater, at)
	}
	if literal, ok := value.(*ssa.Function); ok && literal.Parent() != nil && l.values[value] == nil {
		// go/ssa has no instruction to make a literal that captures nothing.
		l.values[value] = l.emit(Compute, literal, l.syntax.function(literal))
	}
	return l.stepOf(value, at)
}

// stepOf is like operand, but lets nothing escape.
func (l *lowering) stepOf(value ssa.Value, at inspector.Cursor) *Step {
	switch value := value.(type) {
	case nil, *ssa.Parameter:
		return l.unknown
	case *ssa.Function, *ssa.Builtin:
		return cmp.Or(l.values[value], l.nonNil)
	case *ssa.Const:
		s := l.newOperand(Const, value)
		s.Varies = l.constantVaries(value, at)
		return s
	case *ssa.Global:
		return l.newOperand(Address, value)
	}
	if p := l.placeOf(value); p.isLocal() {
		return l.address(p, value)
	}
	if s := l.values[value]; s != nil {
		return s
	}
	return l.unknown
}

func (l *lowering) unary(op *ssa.UnOp) {
	switch op.Op {
	case token.MUL:
		l.load(op)
	case token.ARROW:
		l.generic(Effect, op).setEffectful()
	default:
		l.generic(Compute, op)
	}
}

func (l *lowering) binary(op *ssa.BinOp) {
	at, isCase := l.syntax.operation(op)
	x, y := l.operand(op.X, at), l.operand(op.Y, at)
	if isCase {
		x = l.currentTag(x)
	}
	s := l.finish(Compute, op, at, x, y)
	s.MayPanic = operatorMayPanic(op)
	if isCase {
		s.Implicit = true
		x.Varies = x.Kind == Const // a switch on a constant selects code at compile time
	}
}

// currentTag reads a switch's tag again in the block of a later case, if the
// variable cannot have changed, so that the case tells something about it.
func (l *lowering) currentTag(tag *Step) *Step {
	if tag.Kind != Read || tag.Partial || tag.Block != l.block && l.currentTags[l.block] != tag {
		return tag
	}
	for i := len(l.block.Steps) - 1; i >= 0 && l.block.Steps[i] != tag; i-- {
		if s := l.block.Steps[i]; s.Clobbers || s.Defines() {
			return tag
		}
	}
	if succs := l.block.origin.Succs; len(succs) == 2 && len(succs[1].Preds) == 1 {
		l.currentTags[l.reach(l.frame, succs[1])] = tag
	}
	if tag.Block == l.block {
		return tag
	}
	again := l.emitImplicit(Read, tag.Var, tag.Cursor)
	again.SSA = tag.SSA
	return again
}

func (l *lowering) phi(phi *ssa.Phi) {
	if v := l.vars[phi.Edges[0]]; v != nil {
		// The copies of a per-iteration loop variable count as one variable.
		l.vars[phi] = v
		for _, edge := range phi.Edges {
			l.vars[edge] = v
		}
		return
	}
	if _, isBlankLoopVar := phi.Edges[0].(*ssa.Alloc); !isBlankLoopVar {
		l.phis = append(l.phis, l.finish(Compute, phi, l.syntax.at(phi.Pos())))
	}
}

func (l *lowering) leave(ret *ssa.Return) {
	if l.frame.resume != nil {
		l.jump(l.frame.resume(ret))
		return
	}
	s := l.emit(Return, ret, l.syntax.at(ret.Pos()))
	if len(ret.Results) > 0 {
		if l.f.returned == nil {
			l.f.returned = make(map[*Step][]*Step)
		}
		l.f.returned[s] = l.returnedBy(ret)
	}
}
