package explain

import (
	"go/types"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/framework/solver"
	"github.com/flowvet/flowvet/framework/values"
)

func (fn *function) constantFacts() report.Analysis {
	return valueFacts(fn, fn.known().Values, fn.equation)
}

func (fn *function) intervalFacts() report.Analysis {
	return valueFacts(fn, must(intervals.Analyze(fn.Func)), fn.inequality)
}

// inequality words the range of v, as "0 <= i <= 9" or "len(s) >= 1". It is "" if nothing is known.
func (fn *function) inequality(v *flow.Var, value intervals.Value) string {
	name := fn.nameOf(v)
	if values.HasLength(v.Type) {
		name, value = "len("+name+")", value.Meet(intervals.AtLeast(0))
		if value == intervals.AtLeast(0) {
			return ""
		}
	} else if basic, ok := v.Type.Underlying().(*types.Basic); !ok || basic.Info()&types.IsInteger == 0 {
		return ""
	}
	return value.Inequality(name)
}

// valueFacts has a member for each value that a variable is ever known to have, and that spell has words for.
func valueFacts[V comparable](fn *function, known *values.Result[V], spell func(*flow.Var, V) string) report.Analysis {
	type binding struct {
		v     *flow.Var
		value V
	}
	numbers := make(map[binding]uint)
	var vars []*flow.Var
	var texts []string
	members := func(state values.State[V]) *bitset.BitSet {
		set := new(bitset.BitSet)
		for place, value := range known.Known(state) {
			if place.Var == nil || !fn.isNamed(place.Var.Root) {
				continue
			}
			b := binding{place.Var, value}
			if _, seen := numbers[b]; !seen {
				numbers[b], vars, texts = uint(len(vars)), append(vars, b.v), append(texts, spell(b.v, value))
			}
			set.SetTo(numbers[b], texts[numbers[b]] != "")
		}
		return set
	}
	a := fn.tabulate(view{
		sets:      func(b *block) []*bitset.BitSet { return sample(known.Facts, solver.Forward, b, members) },
		names:     func(members *bitset.BitSet) []string { return slices.Sorted(slices.Values(pick(texts, members))) },
		variables: func(member uint) []*flow.Var { return vars[member:][:1] },
	})
	for i, b := range fn.blocks {
		a.Blocks[i].Unreachable = !known.In(b.Block).Reached
	}
	return a
}
