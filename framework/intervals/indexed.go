package intervals

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
)

// Indexed is like [Domain], but also learns that an index which did not panic is in range.
// That suits refuting a path. It would hide a test that comes too late.
func Indexed() values.Domain[Value] { return indexed{} }

type indexed struct{ domain }

func (indexed) Completed(s *flow.Step, in operands) {
	switch s.SSA.(type) {
	case *ssa.Index, *ssa.IndexAddr:
		if s.Kind != flow.Compute || s.Args[0].Type() == nil || !values.HasLength(s.Args[0].Type()) {
			return
		}
		list, index := s.Args[0], s.Args[1]
		narrow(index, AtLeast(0), in)
		refineOrder(token.LSS, true, index, list, in)
		in.NarrowDifference(index, list, AtMost(-1))
	}
}
