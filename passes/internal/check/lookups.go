package check

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// FindsOwnEntry reports whether lookup is an m[k] or an m.Load(k) for a key that the
// function stores further up, as a cache is filled and then read.
func FindsOwnEntry(fn *Func, lookup *flow.Step) bool {
	_, isIndex := lookup.SSA.(*ssa.Lookup)
	wanted := entryOf(fn, lookup, isIndex, "Load")
	return wanted != nil && slices.ContainsFunc(fn.Steps, func(s *flow.Step) bool {
		_, isUpdate := s.SSA.(*ssa.MapUpdate)
		return s.Clobbers && s.Pos() < lookup.Pos() && entryOf(fn, s, isUpdate, "Store") == wanted
	})
}

// ReadsBack reports whether a call's last argument comes from a variable that the function
// has handed to the same receiver further up, as a record is saved and then loaded again.
func ReadsBack(fn *Func, lookup *flow.Step) bool {
	receiver, args := methodCall(fn, lookup)
	if receiver == nil || len(args) == 0 {
		return false
	}
	keys := fn.PathOf(args[len(args)-1]).Vars()
	hasKey := func(arg *flow.Step) bool {
		return slices.ContainsFunc(fn.PathOf(arg).Vars(), func(v *types.Var) bool { return slices.Contains(keys, v) })
	}
	return slices.ContainsFunc(fn.Steps[:lookup.Index], func(s *flow.Step) bool {
		other, given := methodCall(fn, s)
		return other == receiver && slices.ContainsFunc(given, hasKey) && dominates(s, lookup)
	})
}

func dominates(call, later *flow.Step) bool {
	from, to := call.SSA.(ssa.Instruction).Block(), later.SSA.(ssa.Instruction).Block()
	return from.Parent() == to.Parent() && from.Dominates(to)
}

// methodCall returns the receiver and the other arguments of s, if it calls a method.
func methodCall(fn *Func, s *flow.Step) (receiver *flow.Path, args []*flow.Step) {
	if s.Kind != flow.Call {
		return nil, nil
	}
	if target := fn.Target(s); target.Func != nil && target.Func.Signature().Recv() != nil && len(target.Args) > 0 {
		return fn.PathOf(target.Args[0]), target.Args[1:]
	}
	return nil, nil
}

// entryOf returns the entry that s names by an index, or by a call of the given method, or nil.
func entryOf(fn *Func, s *flow.Step, byIndex bool, method string) *flow.Path {
	operands := s.Args
	if !byIndex {
		if s.Callee() == nil || s.Callee().Name() != method {
			return nil
		}
		operands = fn.Target(s).Args
	}
	if len(operands) < 2 || fn.PathOf(operands[0]) == nil {
		return nil
	}
	return fn.Keyed(fn.PathOf(operands[0]), operands[1:2])
}
