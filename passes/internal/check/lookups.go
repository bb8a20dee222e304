package check

import (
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
