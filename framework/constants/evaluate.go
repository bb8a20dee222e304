package constants

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
)

func (domain) Truth(outcome bool) Value { return boolValue(outcome) }

func (domain) Evaluate(s *flow.Step, operands values.Operands[Value]) Value {
	switch s.Kind {
	case flow.Const:
		return valueOfConst(s.SSA.(*ssa.Const))
	case flow.Address:
		return nonZero
	}
	// Keeping "impossible" from the rules below keeps them monotone.
	impossible := false
	value := evaluate(s, func(operand *flow.Step) Value {
		value := operands.Value(operand)
		impossible = impossible || value.kind == impossibleKind
		return value
	})
	if impossible {
		return Value{}
	}
	return value
}

// evaluate returns the value of a Compute or Call step, given those of its operands.
func evaluate(s *flow.Step, operand func(*flow.Step) Value) Value {
	if s.WidthVaries && s.Kind == flow.Compute && basicKind(s.Type()) != types.Invalid {
		return unknown // it may wrap or round elsewhere
	}
	if s.IsLaterIndex() {
		return nonZero
	}
	switch instr := s.SSA.(type) {
	case *ssa.BinOp:
		if comparesWithItself(s, instr) {
			return ordered(instr.Op, 0, 0)
		}
		x, y := operand(s.Args[0]), operand(s.Args[1])
		if isRangeTest(s) && y.IsZero() {
			return boolValue(false) // whatever the hidden counter is
		}
		result := operate(instr.Op, x, y, instr.X.Type())
		if instr.Op == token.MUL && inexactProduct(x, y, result) {
			return unknown
		}
		return result
	case *ssa.UnOp:
		if instr.Op != token.MUL && instr.Op != token.ARROW {
			return negate(instr.Op, operand(s.Args[0]), instr.Type())
		}
	case *ssa.Convert:
		return convert(operand(s.Args[0]), instr.Type())
	case *ssa.ChangeType, *ssa.ChangeInterface:
		if zeroOf(s.Type()) != unknown {
			return operand(s.Args[0])
		}
	case *ssa.MakeInterface:
		// A type parameter may stand for an interface, which is not wrapped again.
		if !types.IsInterface(instr.X.Type()) {
			return nonZero
		}
	case *ssa.MakeMap, *ssa.MakeChan, *ssa.MakeSlice, *ssa.MakeClosure, *ssa.Function, *ssa.FieldAddr, *ssa.IndexAddr:
		return nonZero
	case *ssa.Slice:
		if s.Args[0].Kind == flow.Address {
			return nonZero
		}
	case *ssa.Range, *ssa.Next:
		return zeroOrUnknown(operand(s.Args[0]), nilValue) // nil stands for "nothing to yield"
	case *ssa.Lookup:
		if instr.CommaOk {
			return zeroOrUnknown(operand(s.Args[0]), nilValue)
		}
		if _, isMap := instr.X.Type().Underlying().(*types.Map); isMap {
			return zeroOrUnknown(operand(s.Args[0]), zeroOf(instr.Type()))
		}
	case *ssa.TypeAssert:
		if instr.CommaOk {
			return zeroOrUnknown(operand(s.Args[0]), nilValue)
		}
	case *ssa.Extract:
		return zeroOrUnknown(operand(s.Args[0]), zeroOf(instr.Type()))
	case *ssa.Call:
		if name := s.Builtin(); name == "len" || name == "cap" {
			if x := operand(s.Args[1]); x.kind == stringKind || x.kind == nilKind {
				return Value{kind: intKind, bits: uint64(len(x.text))}
			}
		}
	}
	return unknown
}

// comparesWithItself reports whether op compares a value with itself, and the
// value cannot be or hold a NaN.
func comparesWithItself(s *flow.Step, op *ssa.BinOp) bool {
	if s.Expr == nil || s.Args[0].Block == nil || s.Args[0].Expr != s.Args[1].Expr || op.Op.Precedence() != token.EQL.Precedence() {
		return false
	}
	zero := zeroOf(op.X.Type())
	return zero != unknown && zero.kind != floatKind && !types.IsInterface(op.X.Type())
}

// zeroOrUnknown returns result if x is zero. A tuple is nil when all its parts are zero.
func zeroOrUnknown(x, result Value) Value {
	if x.IsZero() {
		return result
	}
	return unknown
}

// isRangeTest reports whether s compares a range loop's counter with its limit.
func isRangeTest(s *flow.Step) bool {
	if !s.Implicit || s.User == nil {
		return false
	}
	_, ok := s.User.Syntax().(*ast.RangeStmt)
	return ok
}
