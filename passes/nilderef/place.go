package nilderef

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// readsOf returns the steps that yield the value of a place, and perhaps others.
func readsOf(place values.Place) []*flow.Step {
	if place.Var != nil {
		return place.Var.Root.Steps
	}
	return place.Expr.Steps
}

func yields(s *flow.Step, place values.Place) bool {
	yielded, ok := values.PlaceOf(s)
	return ok && yielded == place
}

// usesOf returns the uses of a place that fail on nil, by operand, or nil if there are none.
func (fn *function) usesOf(place values.Place) (uses map[*flow.Step]harm.Harm) {
	for _, s := range readsOf(place) {
		if !yields(s, place) || !s.Cursor.Valid() || s.Type() == nil || !nilness.CanBeNil(s.Type()) {
			continue
		}
		if use := harm.Of(fn.graph, s); use.Kind != harm.None {
			if uses == nil {
				uses = make(map[*flow.Step]harm.Harm)
			}
			uses[s] = use
		}
	}
	return uses
}

// placeStoredBy returns the place that the function reads to get what write stores.
func (fn *function) placeStoredBy(write *flow.Step) (values.Place, bool) {
	if _, isCell := write.Cell(); isCell {
		return values.Place{Var: write.Var}, true
	}
	for _, e := range fn.Exprs {
		if len(e.Steps) == 0 {
			continue
		}
		read := e.Steps[0]
		if write.Kind == flow.Write && read.Kind == flow.Read && read.Aliased && !read.Partial && read.Var == write.Var ||
			write.Kind == flow.Effect && isLoad(read) && read.Args[0].Expr == write.Args[0].Expr {
			return values.Place{Expr: e}, true
		}
	}
	return values.Place{}, false
}

func isLoad(s *flow.Step) bool {
	op, ok := s.SSA.(*ssa.UnOp)
	return ok && op.Op == token.MUL && s.Kind == flow.Compute
}

// mayAssign reports whether s may fill the place in. For a place in memory, that
// is any code that can well be expected to reach it, or to wait for code that does.
func (fn *function) mayAssign(s *flow.Step, place values.Place) bool {
	if place.AssignedBy(s) {
		return true
	}
	if !place.ChangedBy(s) {
		return false
	}
	switch s.SSA.(type) {
	case *ssa.Defer:
		return false
	case *ssa.Store, *ssa.MapUpdate:
		return s.Kind == flow.Effect && (leadsTo(s.Args[0], place) || hasCall(place))
	case *ssa.Call:
		if s.Builtin() != "" {
			return false
		}
		callee := s.Callee()
		return callee == nil || fn.canName(callee, place) || waits(callee) ||
			slices.ContainsFunc(s.Args, func(arg *flow.Step) bool { return leadsTo(arg, place) }) ||
			slices.ContainsFunc(s.Args[1:], isFunc)
	}
	return true
}

// hasCall reports whether a place is found by a call, which may read whatever has been stored.
func hasCall(place values.Place) (found bool) {
	check.Operands(place.Expr.Steps[0], func(part *flow.Step) bool {
		found = found || part.Kind == flow.Call && part.Builtin() == ""
		return !found
	})
	return found
}

// leadsTo reports whether the value of s is on the way to a place, as p and &p.cfg are to p.cfg.tls.
func leadsTo(s *flow.Step, place values.Place) (found bool) {
	switch s.SSA.(type) {
	case *ssa.MakeInterface, *ssa.ChangeInterface, *ssa.ChangeType:
		return leadsTo(s.Args[0], place)
	}
	if s.Kind == flow.Address && s.Var != nil {
		return slices.ContainsFunc(place.Expr.Vars, s.Var.Overlaps)
	}
	if s.Expr == nil || s.Kind == flow.Const || s.Expr == place.Expr || s.Type() == nil || isBasic(s.Type()) {
		return false
	}
	check.Operands(place.Expr.Steps[0], func(part *flow.Step) bool {
		found = found || part.Expr == s.Expr
		return !found
	})
	return found
}

// canName reports whether callee is declared beside the function, or beside a
// field, variable or function that the place is made of.
func (fn *function) canName(callee *types.Func, place values.Place) (found bool) {
	if recv := callee.Signature().Recv(); recv != nil && types.IsInterface(recv.Type()) {
		return false
	}
	check.Operands(place.Expr.Steps[0], func(part *flow.Step) bool {
		var named types.Object
		switch value := part.SSA.(type) {
		case *ssa.Global:
			named = value.Object()
		case *ssa.FieldAddr:
			if pointer, ok := value.X.Type().Underlying().(*types.Pointer); ok {
				if fields, ok := pointer.Elem().Underlying().(*types.Struct); ok {
					named = fields.Field(value.Field)
				}
			}
		case *ssa.Call:
			if part.Callee() != nil {
				named = part.Callee()
			}
		}
		found = found || named != nil && named.Pkg() == callee.Pkg()
		return !found
	})
	return found || callee.Pkg() == fn.Pass.Pkg
}

// waits reports whether callee is one that lets another goroutine get on.
func waits(callee *types.Func) bool {
	return callee.Pkg() != nil && callee.Pkg().Path() == "sync" && (callee.Name() == "Wait" || callee.Name() == "Lock" || callee.Name() == "RLock") ||
		callee.FullName() == "time.Sleep"
}

func isFunc(s *flow.Step) bool {
	if s.Type() == nil {
		return false
	}
	_, ok := s.Type().Underlying().(*types.Signature)
	return ok
}

func isBasic(t types.Type) bool {
	_, ok := t.Underlying().(*types.Basic)
	return ok
}
