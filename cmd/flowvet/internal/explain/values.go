package explain

import (
	"go/types"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/framework/solver"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/must"
)

func (fn *function) constantFacts() report.Analysis {
	return valueFacts(fn, fn.known().Values, ofVariables(fn, fn.equation))
}

func (fn *function) intervalFacts() report.Analysis {
	return valueFacts(fn, must.Get(intervals.Analyze(fn.Func)), ofVariables(fn, fn.inequality))
}

func (fn *function) nilFacts() report.Analysis {
	return valueFacts(fn, fn.known().Values, func(place values.Place, value constants.Value) string {
		if place.Var != nil {
			if zeroOf(place.Var.Type) != "nil" {
				return ""
			}
			return ofVariables(fn, fn.equation)(place, value)
		}
		i := slices.IndexFunc(place.Expr.Steps, isSpelled)
		switch {
		case i < 0 || zeroOf(place.Expr.Steps[i].Type()) != "nil":
			return ""
		case value.IsZero():
			return fn.textOf(place.Expr.Steps[i]) + " = nil"
		}
		return fn.textOf(place.Expr.Steps[i]) + " != nil"
	})
}

// ofVariables makes a spelling of places that has no words for any but a named variable.
func ofVariables[V any](fn *function, spell func(*flow.Var, V) string) func(values.Place, V) string {
	return func(place values.Place, value V) string {
		if place.Var == nil || !fn.isNamed(place.Var.Root) {
			return ""
		}
		return spell(place.Var, value)
	}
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

// valueFacts has a member for each value that a place is ever known to have, and that spell has words for.
func valueFacts[V comparable](fn *function, known *values.Result[V], spell func(values.Place, V) string) report.Analysis {
	type binding struct {
		place values.Place
		value V
	}
	numbers := make(map[binding]uint)
	var places []values.Place
	var texts []string
	members := func(state values.State[V]) *bitset.BitSet {
		set := new(bitset.BitSet)
		for place, value := range known.Known(state) {
			b := binding{place, value}
			if _, seen := numbers[b]; !seen {
				numbers[b], places, texts = uint(len(places)), append(places, place), append(texts, spell(place, value))
			}
			set.SetTo(numbers[b], texts[numbers[b]] != "")
		}
		return set
	}
	a := fn.tabulate(view{
		sets:  func(b *block) []*bitset.BitSet { return sample(known.Facts, solver.Forward, b, members) },
		names: func(members *bitset.BitSet) []string { return slices.Sorted(slices.Values(pick(texts, members))) },
		variables: func(member uint) []*flow.Var {
			if place := places[member]; place.Var == nil {
				return place.Expr.Vars
			}
			return []*flow.Var{places[member].Var}
		},
	})
	for i, b := range fn.blocks {
		a.Blocks[i].Unreachable = !known.In(b.Block).Reached
	}
	return a
}
