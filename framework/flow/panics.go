package flow

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/internal/typesx"
)

func mayPanic(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.Convert, *ssa.ChangeType, *ssa.ChangeInterface, *ssa.MakeInterface,
		*ssa.Extract, *ssa.Field, *ssa.MakeMap, *ssa.Range, *ssa.Next:
		return false
	case *ssa.TypeAssert:
		return !instr.CommaOk
	case *ssa.Lookup:
		_, isMap := instr.X.Type().Underlying().(*types.Map)
		return !isMap || !comparesSafely(instr.Index.Type())
	case *ssa.Slice:
		_, ofNewArray := instr.X.(*ssa.Alloc)
		return !ofNewArray || instr.Low != nil || instr.High != nil || instr.Max != nil
	}
	return true
}

func operatorMayPanic(op *ssa.BinOp) bool {
	_, constantX := op.X.(*ssa.Const)
	_, constantY := op.Y.(*ssa.Const)
	switch op.Op {
	case token.QUO, token.REM:
		return !constantY && !typesx.IsBasic(op.Type(), types.IsFloat|types.IsComplex)
	case token.SHL, token.SHR:
		return !constantY && !typesx.IsBasic(op.Y.Type(), types.IsUnsigned)
	case token.EQL, token.NEQ:
		return !comparesSafely(op.X.Type()) && !(types.IsInterface(op.X.Type()) && (constantX || constantY))
	}
	return false
}

// comparesSafely reports whether == on t can never meet an uncomparable dynamic type.
func comparesSafely(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Interface, *types.Struct, *types.Array:
		return false
	}
	return true
}
