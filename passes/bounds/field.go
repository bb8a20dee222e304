package bounds

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// onlyStore returns the only store by which the function assigns the field or
// variable in memory that s loads, if that comes first. Otherwise it returns nil.
func (sc *scan) onlyStore(s *flow.Step) *flow.Step {
	if load, ok := s.SSA.(*ssa.UnOp); !ok || load.Op != token.MUL || s.Kind != flow.Compute || !values.HasLength(s.Type()) {
		return nil
	}
	if sc.stores == nil {
		sc.stores = make(map[*flow.Path][]*flow.Step)
		for _, store := range sc.f.Steps {
			if store.Kind == flow.Effect && store.Clobbers && len(store.Args) == 2 && store.Args[1].Type() != nil && values.HasLength(store.Args[1].Type()) {
				path := sc.f.PathStoredBy(store)
				sc.stores[path] = append(sc.stores[path], store)
			}
		}
	}
	if len(sc.stores) == 0 {
		return nil
	}
	if path := sc.f.PathOf(s); !path.Inexact && len(sc.stores[path]) == 1 && sc.stores[path][0].Index < s.Index {
		return sc.stores[path][0]
	}
	return nil
}

// mayAssign reports whether s may change what value loads from memory, as far as is likely.
func (c *checker) mayAssign(s, value *flow.Step) bool {
	switch {
	case !s.Clobbers:
		return false
	case s.Kind == flow.Call && s.Builtin() == "":
		return c.MayFill(s, value)
	}
	return check.MayStoreTo(s, value)
}

// checkStore reports r if every path gives its slice a value that breaks it, by a store to a field.
func (c *checker) checkStore(r requirement, store *flow.Step) {
	slice := r.y.step
	if slice == nil || c.onlyStore(slice) != store {
		return
	}
	roots := c.PathOf(slice).Vars()
	last := c.Before(slice, func(s *flow.Step) bool {
		return s == store || c.mayAssign(s, slice) || s.Defines() && slices.Contains(roots, s.Var.Object)
	})
	stored := everyPath{c.Intervals(), r.access}
	breaks := requirement{x: r.x, y: operand{step: store.Args[1]}, most: r.most}.fails(valuesOnly{stored})
	if breaks && !last.Open && !last.Partial && slices.Equal(last.Steps, []*flow.Step{store}) && c.Likely().Runs(r.access) && c.Intervals().Runs(r.access) {
		c.judge(finding{requirement: r, always: true, assumed: !c.alwaysFails(r), writes: []*flow.Step{store}})
	}
}
