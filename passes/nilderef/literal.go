package nilderef

import (
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// literalOf returns the storage of the literal, or of the list of arguments, that s fills or yields. It returns nil for any other step.
func literalOf(s *flow.Step) ssa.Value {
	if s.Var != nil {
		return nil
	}
	var address ssa.Value
	switch instr := s.SSA.(type) {
	case *ssa.Store:
		address = instr.Addr
	case *ssa.Slice:
		address = instr.X
	case *ssa.UnOp:
		address = instr.X
	case *ssa.Alloc:
		address = instr
	}
	for {
		switch part := address.(type) {
		case *ssa.FieldAddr:
			address = part.X
		case *ssa.IndexAddr:
			address = part.X
		case *ssa.Alloc:
			return part
		default:
			return nil
		}
	}
}

func fillsLiteral(s *flow.Step) bool {
	_, stores := s.SSA.(*ssa.Store)
	return stores && len(s.Args) == 2 && literalOf(s) != nil
}

// literalStoredBy returns the storage of the literal that write assigns whole, or nil.
func literalStoredBy(write *flow.Step) ssa.Value {
	if store, ok := write.SSA.(*ssa.Store); ok {
		if load, ok := store.Val.(*ssa.UnOp); ok {
			return load.X
		}
	}
	return nil
}
