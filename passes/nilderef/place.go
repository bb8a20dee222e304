package nilderef

import (
	"cmp"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
)

// readsOf returns the steps that yield the value of a place, and perhaps others.
func readsOf(place values.Place) []*flow.Step {
	if place.Var != nil {
		return place.Var.Root.Steps
	} else if isOnlyStored(place) {
		return nil
	}
	return place.Expr.Steps
}

func yields(s *flow.Step, place values.Place) bool {
	yielded, ok := values.PlaceOf(s)
	return ok && yielded == place || isUnordered(place) && place.Expr.Steps[0] == s
}

// isUnordered reports whether place stands for one load that has no Expr, since a later call in its statement may come first.
func isUnordered(place values.Place) bool {
	return place.Expr != nil && place.Expr.Steps[0].Expr == nil
}

// isOnlyStored reports whether place is a field that the function never loads, so that its address must stand for it.
func isOnlyStored(place values.Place) bool {
	return place.Expr != nil && check.FieldOf(place.Expr.Steps[0]) != nil
}

// unorderedLoadAfter returns an unordered place, if it is what next loads from where write has stored.
func (fn *function) unorderedLoadAfter(write *flow.Step) (values.Place, bool) {
	for _, s := range stepsAfter(write) {
		if _, loads := s.Loads(); loads && s.Expr == nil && s.Cursor.Valid() && fn.PathOf(s) == fn.PathStoredBy(write) {
			return values.Place{Expr: &flow.Expr{Steps: []*flow.Step{s}}}, true
		} else if loads && fn.PathOf(s) == fn.PathStoredBy(write) {
			break
		}
	}
	return values.Place{}, false
}

// usesOf returns the uses of a place that fail on nil, by operand, or nil if there are none.
func (fn *function) usesOf(place values.Place) map[*flow.Step]harm.Harm {
	uses, known := fn.uses[place]
	if known {
		return uses
	}
	for _, s := range readsOf(place) {
		if used, ok := placeUsedBy(s); (!ok || used != place) && !yields(s, place) || !s.Cursor.Valid() {
			continue
		}
		use := fn.Calls.Closures.At(fn.Graph(), s)
		if s.Type() != nil && typesx.CanBeNil(s.Type()) {
			use = cmp.Or(harm.Of(fn.Graph(), s), fn.useAsArgument(s))
		}
		uses = with(uses, s, use)
	}
	if p, isField := asField(place); isField {
		for call, o := range fn.handedTo(p) {
			uses = with(uses, call, inCallee(call, call, o))
		}
	}
	if fn.uses == nil {
		fn.uses = make(map[values.Place]map[*flow.Step]harm.Harm)
	}
	fn.uses[place] = uses
	return uses
}

// with returns uses, which may be nil, with one more unless that is no harm.
func with(uses map[*flow.Step]harm.Harm, at *flow.Step, use harm.Harm) map[*flow.Step]harm.Harm {
	if use.Kind != harm.None {
		if uses == nil {
			uses = make(map[*flow.Step]harm.Harm)
		}
		uses[at] = use
	}
	return uses
}

// useAsArgument returns what goes wrong on the path that a call's constant arguments select, if arg is nil.
func (fn *function) useAsArgument(arg *flow.Step) harm.Harm {
	call := arg.User
	isConstant := func(s *flow.Step) bool { return s.Kind == flow.Const }
	if call != nil && call.Kind == flow.Call && call.Args[0] != arg && slices.ContainsFunc(call.Args, isConstant) {
		if o, ok := fn.operandOf(call, slices.Index(call.Args[1:], arg), nil); ok {
			return inCallee(call, arg, o)
		}
	}
	return harm.Harm{}
}

func inCallee(call, at *flow.Step, o operand) harm.Harm {
	if inner := o.neededBy(call); inner.Kind != harm.None {
		return harm.Harm{Kind: harm.InCallee, Step: call, Operand: at, Callee: call.Callee(), Inner: &inner}
	}
	return harm.Harm{}
}

// withReceiverUses adds the calls of methods that may use a place, and are told nothing of a failure.
func (fn *function) withReceiverUses(uses map[*flow.Step]harm.Harm, place values.Place) map[*flow.Step]harm.Harm {
	isStatus := func(arg *flow.Step) bool { return typesx.IsError(arg.Type()) || typesx.IsBool(arg.Type()) }
	for _, s := range readsOf(place) {
		call := s.User
		if call != nil && call.Kind == flow.Call && len(call.Args) > 1 && call.Args[1] == s && uses[s].Kind == harm.None && yields(s, place) && s.Cursor.Valid() &&
			call.Callee() != nil && !slices.ContainsFunc(call.Args, isStatus) && fn.Calls.Nil.OfCall(fn.Graph(), call).UsesReceiver {
			uses = with(maps.Clone(uses), s, harm.Harm{Kind: harm.Receiver, Step: call, Operand: s, Callee: call.Callee()})
		}
	}
	return uses
}

// withDeferredUses adds the exits that run a closure which was deferred before write, and uses its place.
func (fn *function) withDeferredUses(uses map[*flow.Step]harm.Harm, write *flow.Step) map[*flow.Step]harm.Harm {
	if write.Var == nil {
		return uses
	}
	for _, lent := range write.Var.Steps {
		if use := uses[lent]; lent.Kind == flow.Defer && lent.Index < write.Index && use.Kind == harm.Closure {
			uses = maps.Clone(uses)
			for _, exit := range fn.Steps[write.Index:] {
				if exit.RunsDeferred() {
					if _, must := fn.Deferred(exit); slices.Contains(must, use.Step) {
						uses[exit] = use
					}
				}
			}
		}
	}
	return uses
}

// placeStoredBy returns the place that the function reads to get what write stores.
func (fn *function) placeStoredBy(write *flow.Step) (values.Place, bool) {
	if _, isCell := write.Cell(); isCell {
		return values.Place{Var: write.Var}, true
	}
	if place, ok := fn.unorderedLoadAfter(write); ok {
		return place, true
	}
	loaded := fn.loadOf(write.Var)
	if write.Kind == flow.Effect {
		if loaded = fn.loadOf(write.Args[0].Expr); loaded == nil && check.FieldOf(write.Args[0]) != nil {
			loaded = write.Args[0].Expr // see isOnlyStored
		}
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
func (fn *function) mayAssign(s *flow.Step, o *origin) bool {
	place := o.place
	if place.AssignedBy(s) {
		return true
	}
	switch {
	case o.kind == leftNil:
		return mayFillNewObject(s, o)
	case isOnlyStored(place):
		return s.Clobbers && fn.MayWrite(s, check.FieldOf(place.Expr.Steps[0]))
	case isUnordered(place):
		return s.Clobbers && (s.Kind != flow.Call || fn.MayFill(s, place.Expr.Steps[0]))
	case !place.ChangedBy(s):
		return false
	}
	switch s.SSA.(type) {
	case *ssa.Defer:
		return false
	case *ssa.Store, *ssa.MapUpdate:
		return s.Kind == flow.Effect && (fn.LeadsTo(s.Args[0], place.Expr.Steps[0]) || hasCall(place))
	case *ssa.Call:
		if o.kind == lazyField || o.isSetToNil() {
			// The function has left it so, and another goroutine is not expected to mend that.
			return !isBriefWait(s.Callee()) && (o.kind != lazyField || isGivenOwner(s, place)) && fn.MayFill(s, place.Expr.Steps[0])
		}
		return fn.MayFill(s, place.Expr.Steps[0])
	}
	return true
}

// isBriefWait reports whether callee takes a lock or sleeps, and does not wait for an event.
func isBriefWait(callee *types.Func) bool {
	return models.Is(callee, models.Mutex) || models.Is(callee, models.Waits) && callee.Signature().Recv() == nil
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
