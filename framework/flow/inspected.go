package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/internal/typesx"
)

// onlyInspected reports whether the object that value points to is never
// changed, compared with another or handed on. Only then can an equal object stand in for it.
func (p *Package) onlyInspected(value ssa.Value) bool {
	return !slices.ContainsFunc(*value.Referrers(), func(use ssa.Instruction) bool { return !p.inspects(use, value) })
}

func (p *Package) inspects(use ssa.Instruction, value ssa.Value) bool {
	switch use := use.(type) {
	case *ssa.Extract:
		return typesx.IsBasic(use.Type(), types.IsConstType) || typesx.IsError(use.Type()) || p.onlyInspected(use)
	case *ssa.BinOp:
		_, withNil := use.Y.(*ssa.Const)
		return withNil
	case *ssa.Store:
		variable, isLocal := use.Addr.(*ssa.Alloc)
		return isLocal && p.holdsOnlyInspected(variable)
	case *ssa.MakeClosure: // a method value
		method, ok := use.Fn.(*ssa.Function).Object().(*types.Func)
		return ok && p.source.Knowledge.Summary(method).Param(0).readOnly()
	case *ssa.Call:
		return p.argumentUsage(use.Common(), value)&^readNow == 0
	}
	return false
}

func (p Param) readOnly() bool { return p.Borrowed && p.Writes == 0 }

// holdsOnlyInspected is onlyInspected for all that is read from a variable.
func (p *Package) holdsOnlyInspected(variable ssa.Value) bool {
	if answer, known := p.inspected[variable]; known {
		return answer
	}
	p.inspected[variable] = false // in case it is copied in a circle
	p.inspected[variable] = !slices.ContainsFunc(*variable.Referrers(), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.Store:
			return use.Addr != variable
		case *ssa.UnOp:
			return !p.onlyInspected(use)
		case *ssa.MakeClosure:
			literal := use.Fn.(*ssa.Function)
			return literal.Parent() == nil || !p.holdsOnlyInspected(literal.FreeVars[slices.Index(use.Bindings, variable)])
		}
		return true
	})
	return p.inspected[variable]
}
