package constants_test

import (
	"slices"
	"testing"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/internal/must"
)

func TestWorkedExamples(t *testing.T) {
	flowtest.Load(t, "constants.go").ExpectBlocks(t, func(f *flow.Func, b *flow.Block) (in, out string) {
		r := must.Get(constants.Analyze(f))
		spell := func(state constants.State) string {
			if !state.Reached {
				return "unreachable"
			}
			var known []string
			for _, v := range f.Vars {
				if value := r.Var(state, v); value.IsConstant() || value.IsNonZero() {
					known = append(known, v.Name+"="+value.String())
				}
			}
			return flowtest.Braces(known)
		}
		return spell(r.In(b)), spell(r.Out(b))
	})
}

func TestValues(t *testing.T) {
	flowtest.Load(t, "values.go").Expect(t, "value", flowtest.Values)
}

func TestFeasibleEdgesLeadToTheReachableBlocks(t *testing.T) {
	for _, name := range append(flowtest.Glob(t, "flow/language/*.go"), "flow/oddities.go", "constants.go", "values.go") {
		for _, f := range flowtest.Load(t, name).Funcs {
			r := must.Get(constants.Analyze(f))
			entered := map[*flow.Block]bool{f.Blocks[0]: true}
			for _, b := range f.Blocks {
				for i, succ := range b.Succs {
					entered[succ] = entered[succ] || r.Feasible(b, i)
				}
			}
			for _, b := range f.Blocks {
				if r.Reachable(b) != entered[b] {
					t.Errorf("%s: block %d: Reachable = %t, unlike its edges", f.SSA.Name(), b.Index, r.Reachable(b))
				}
			}
		}
	}
}

func TestRemembered(t *testing.T) {
	file := flowtest.Load(t, "values.go")
	for name, want := range map[string][]string{"testedTwice": {"a < b", "a >= b", "b > a"}, "notZero": nil, "texts": nil} {
		f := file.Func(t, name)
		r := must.Get(constants.Analyze(f))
		var got []string
		for _, s := range f.Steps {
			if r.Remembered(s) {
				got = append(got, s.Text())
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
