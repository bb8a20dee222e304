package values

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// A Place is something that has a value at each point: a variable or a part of
// one, or else a pure expression. Places are equal if they are ==.
type Place struct {
	Var  *flow.Var
	Expr *flow.Expr
}

// String returns the place as the source spells it.
func (p Place) String() string {
	if p.Var != nil {
		return p.Var.Name
	}
	return p.Expr.String()
}

// ChangedBy reports whether s may give p another value.
func (p Place) ChangedBy(s *flow.Step) bool {
	if p.Var != nil {
		return s.Defines() && s.Var.Overlaps(p.Var)
	}
	return p.Expr.ChangedBy(s)
}

// AssignedBy is like ChangedBy, on the assumption of [Options.StableMemory].
func (p Place) AssignedBy(s *flow.Step) bool {
	if p.Var != nil {
		return p.ChangedBy(s)
	}
	return s.Defines() && slices.ContainsFunc(p.Expr.Vars, s.Var.Overlaps) || s.Clobbers && namesStorageOf(s, p.Expr.Steps[0])
}

// PlaceOf returns the place whose value s yields, if there is one.
func PlaceOf(s *flow.Step) (Place, bool) {
	if _, ok := s.Cell(); ok && s.Kind == flow.Read {
		return Place{Var: s.Var}, true
	}
	return Place{Expr: s.Expr}, s.Expr != nil && s.Block != nil
}

// namesStorageOf reports whether effect writes a field, element or variable
// that the pure step s, or one of its operands, may load. It does not look into calls.
func namesStorageOf(effect, s *flow.Step) bool {
	if s.Expr == nil || !s.Expr.ReadsMemory {
		return false
	}
	switch instr := effect.SSA.(type) {
	case *ssa.Store:
		if load, ok := s.SSA.(*ssa.UnOp); ok && s.Kind == flow.Compute && mayAlias(instr.Addr, load.X) {
			return true
		}
	case *ssa.MapUpdate:
		if isOfType(s, instr.Map.Type()) {
			return true
		}
	case *ssa.Call:
		if name := effect.Builtin(); (name == "delete" || name == "clear") && isOfType(s, instr.Call.Args[0].Type()) {
			return true
		}
	}
	return slices.ContainsFunc(s.Args, func(arg *flow.Step) bool { return namesStorageOf(effect, arg) })
}

// isOfType reports whether s looks into a map or slice of type t.
func isOfType(s *flow.Step, t types.Type) bool {
	return slices.ContainsFunc(s.Args, func(arg *flow.Step) bool { return arg.Type() != nil && types.Identical(arg.Type(), t) })
}

// mayAlias reports whether two addresses have one type and do not name different things.
func mayAlias(a, b ssa.Value) bool {
	if !types.Identical(a.Type(), b.Type()) {
		return false
	}
	switch a := a.(type) {
	case *ssa.FieldAddr:
		b, ok := b.(*ssa.FieldAddr)
		return ok && a.Field == b.Field && types.Identical(a.X.Type(), b.X.Type())
	case *ssa.Global:
		return a == b
	}
	return true
}
