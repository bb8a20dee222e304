package check

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
)

// MayFill reports whether a call can well be expected to change the memory that
// the pure step value is loaded from, or to wait for code that does. A callee whose
// stores are not known is taken to leave alone what it is not given and cannot name.
func (fn *Func) MayFill(call, value *flow.Step) bool {
	if !call.Clobbers || call.Builtin() != "" {
		return false
	}
	callee := fn.Target(call).Func
	if summary := fn.SummaryOf(callee); summary.StoreBound != flow.Unbounded {
		return loadsFrom(value, summary.Stores) || summary.StoreBound == flow.Likely && fn.printsInto(call, value)
	}
	if callee != nil && fn.leavesAlone(callee, value) {
		return false
	}
	return callee == nil || fn.canName(callee, value) || models.Is(callee, models.Waits) ||
		slices.ContainsFunc(call.Args, func(arg *flow.Step) bool { return fn.LeadsTo(arg, value) }) ||
		slices.ContainsFunc(call.Args[1:], func(arg *flow.Step) bool { return typesx.Is[*types.Signature](arg.Type()) })
}

// MayStoreTo reports whether anything that s may change is loaded on the way to value.
func MayStoreTo(s, value *flow.Step) bool { return loadsFrom(value, s.Stores()) }

// loadsFrom is like [flow.Expr.LoadsFrom], also for a value that has no Expr.
func loadsFrom(value *flow.Step, locations []flow.Location) bool {
	return anyPart(value, func(part *flow.Step) bool {
		loaded, loads := part.Loads()
		return loads && slices.ContainsFunc(locations, loaded.Overlaps)
	})
}

// printsInto reports whether a call is given what value is loaded from, other than to print it.
func (fn *Func) printsInto(call, value *flow.Step) bool {
	return slices.ContainsFunc(call.Args, func(arg *flow.Step) bool { return typesx.Is[*types.Interface](arg.Type()) && fn.LeadsTo(arg, value) })
}

func anyPart(s *flow.Step, match func(*flow.Step) bool) bool {
	return match(s) || slices.ContainsFunc(s.Args, func(arg *flow.Step) bool { return anyPart(arg, match) })
}

// LeadsTo reports whether s yields something on the way to value, as p and &p.cfg are to p.cfg.tls.
func (fn *Func) LeadsTo(s, value *flow.Step) bool {
	if s.Kind == flow.Const || s.Type() == nil || typesx.Is[*types.Basic](s.Type()) {
		return false
	}
	from := fn.PathOf(s)
	if from == fn.PathOf(value) {
		return isAddress(s)
	}
	return anyPart(value, func(part *flow.Step) bool { return part.Type() != nil && fn.PathOf(part).HasPrefix(from) })
}

// isAddress tells &p.f from p.f, which have one path.
func isAddress(s *flow.Step) bool {
	switch s.SSA.(type) {
	case *ssa.MakeInterface, *ssa.ChangeType:
		return isAddress(s.Args[0])
	case *ssa.FieldAddr, *ssa.IndexAddr:
		return true
	}
	return s.Kind == flow.Address
}

// canName reports whether callee is declared beside the function, or beside a
// field, variable or function that value is made of.
func (fn *Func) canName(callee *types.Func, value *flow.Step) bool {
	return !typesx.IsAbstract(callee) && (callee.Pkg() == fn.Pass.Pkg || anyPart(value, func(part *flow.Step) bool {
		named := objectOf(part)
		return named != nil && named.Pkg() == callee.Pkg()
	}))
}

// objectOf returns the package-level variable, the field or the function that s names, or nil.
func objectOf(s *flow.Step) types.Object {
	switch value := s.SSA.(type) {
	case *ssa.Global:
		return value.Object()
	case *ssa.FieldAddr:
		if fields, ok := typesx.Deref(value.X.Type()).Underlying().(*types.Struct); ok {
			return fields.Field(value.Field)
		}
	case *ssa.Call:
		if s.Callee() != nil {
			return s.Callee()
		}
	}
	return nil
}
