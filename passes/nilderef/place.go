package nilderef

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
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
func (fn *function) usesOf(place values.Place) map[*flow.Step]harm.Harm {
	uses, known := fn.uses[place]
	if known {
		return uses
	}
	for _, s := range readsOf(place) {
		if used, ok := placeUsedBy(s); !ok || used != place || !s.Cursor.Valid() {
			continue
		}
		use := fn.Calls.Closures.At(fn.Graph(), s)
		if s.Type() != nil && typesx.CanBeNil(s.Type()) {
			use = harm.Of(fn.Graph(), s)
		}
		if use.Kind != harm.None {
			if uses == nil {
				uses = make(map[*flow.Step]harm.Harm)
			}
			uses[s] = use
		}
	}
	if fn.uses == nil {
		fn.uses = make(map[values.Place]map[*flow.Step]harm.Harm)
	}
	fn.uses[place] = uses
	return uses
}

// placeStoredBy returns the place that the function reads to get what write stores.
func (fn *function) placeStoredBy(write *flow.Step) (values.Place, bool) {
	if _, isCell := write.Cell(); isCell {
		return values.Place{Var: write.Var}, true
	}
	loaded := fn.loadOf(write.Var)
	if write.Kind == flow.Effect {
		loaded = fn.loadOf(write.Args[0].Expr)
	}
	return values.Place{Expr: loaded}, loaded != nil
}

// loadOf returns the expression that loads an aliased *flow.Var, or from the address that a *flow.Expr yields.
func (fn *function) loadOf(storage any) *flow.Expr {
	if fn.loads == nil {
		fn.loads = make(map[any]*flow.Expr)
		for _, s := range fn.Steps {
			if s.Expr != nil && isLoad(s) {
				fn.loads[s.Args[0].Expr] = s.Expr
			} else if s.Expr != nil && s.Kind == flow.Read && s.Aliased && !s.Partial {
				fn.loads[s.Var] = s.Expr
			}
		}
	}
	return fn.loads[storage]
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
		return s.Kind == flow.Effect && (fn.LeadsTo(s.Args[0], place.Expr.Steps[0]) || hasCall(place))
	case *ssa.Call:
		return fn.MayFill(s, place.Expr.Steps[0])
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

// mayStop reports whether s is a call that may well not return while the place of o is nil,
// since it gets the place or its status to judge.
func (fn *function) mayStop(s *flow.Step, o *origin) bool {
	judges := false
	for _, arg := range fn.Judged(s) {
		check.Operands(arg, func(part *flow.Step) bool {
			judges = judges || yields(part, o.place) || o.status != nil && part.Var == o.status.Var
			return !judges
		})
	}
	return judges || fn.SeemsToStop(s)
}
