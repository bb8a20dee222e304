package flow

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/internal/typesx"
)

// markWidths sets Step.WidthVaries. A named type says so itself. But the int64
// of a field of syscall.Timespec looks like any other, so that is followed from
// the declaration to the values and variables that take their type from it.
func (p *Package) markWidths(f *Func) {
	if p.widths == nil {
		return
	}
	for _, s := range f.Steps {
		switch {
		case s.Kind == Read:
			s.WidthVaries = p.varWidthVaries(s.Var) || p.namedWidthVaries(s.Type())
		case s.Kind == Write:
			if s.Initializes && s.Args[0].WidthVaries && s.Var.Object != nil {
				p.varyingWidths[s.Var.Object] = true
			}
			if value := s.Args[0]; value.Kind == Const && typesx.IsBasic(value.Type(), types.IsFloat|types.IsComplex) {
				value.Varies = value.Varies || p.varWidthVaries(s.Var)
			}
		case s.Type() != nil:
			s.WidthVaries = p.namedWidthVaries(s.Type()) || p.inheritsWidth(s)
		}
	}
}

// inheritsWidth reports whether s has its type from a declaration or an operand whose width varies.
func (p *Package) inheritsWidth(s *Step) bool {
	operands := s.Args
	switch instr := s.SSA.(type) {
	case *ssa.FieldAddr:
		pointer, ok := instr.X.Type().Underlying().(*types.Pointer)
		return ok && p.fieldWidthVaries(pointer.Elem(), instr.Field)
	case *ssa.Field:
		return p.fieldWidthVaries(instr.X.Type(), instr.Field)
	case *ssa.Call:
		if callee := s.Callee(); callee != nil {
			return p.objectWidthVaries(callee.Origin())
		}
		if name := s.Builtin(); name != "min" && name != "max" && name != "append" {
			return false
		}
	case *ssa.BinOp:
		if instr.Op == token.SHL || instr.Op == token.SHR {
			operands = operands[:1]
		} else if !typesx.IsBasic(instr.Type(), types.IsNumeric) {
			return false
		}
	case *ssa.UnOp, *ssa.Index, *ssa.IndexAddr, *ssa.Lookup, *ssa.Slice, *ssa.Extract, *ssa.Range, *ssa.Next:
		operands = operands[:1]
	default:
		return false
	}
	for _, operand := range operands {
		global, isGlobal := operand.SSA.(*ssa.Global)
		if operand.WidthVaries || isGlobal && p.objectWidthVaries(global.Object()) ||
			operand.Kind == Address && operand.Var != nil && p.varWidthVaries(operand.Var) {
			return true
		}
	}
	return false
}

func (p *Package) varWidthVaries(v *Var) bool {
	for v.parent != nil && isArray(v.parent.Type) {
		v = v.parent
	}
	if v.parent != nil {
		return p.fieldWidthVaries(v.parent.Type, v.index)
	}
	return p.varyingWidths[v.Object]
}

func (p *Package) fieldWidthVaries(t types.Type, index int) bool {
	fields, ok := t.Underlying().(*types.Struct)
	return ok && p.objectWidthVaries(fields.Field(index).Origin())
}

func (p *Package) namedWidthVaries(t types.Type) bool {
	named, ok := t.(interface{ Obj() *types.TypeName })
	return ok && typesx.IsBasic(t, types.IsNumeric) && p.objectWidthVaries(named.Obj())
}

func (p *Package) objectWidthVaries(obj types.Object) bool {
	return p.widths != nil && p.widths.WidthVaries(obj)
}
