package reaching_test

import (
	"fmt"
	"go/token"
	"maps"
	"slices"
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/framework/reaching"
	"github.com/flowvet/flowvet/internal/must"
)

func isLocal(v *flow.Var) bool { return v.Role == flow.Local }

// ordinal counts the definitions of a step's variable that come before it.
func ordinal(definition *flow.Step) (n int) {
	for _, s := range definition.Var.Root.Steps {
		if s.Defines() && s.Index < definition.Index {
			n++
		}
	}
	return n
}

func TestWorkedExamples(t *testing.T) {
	flowtest.ExpectSets(t, flowtest.Load(t, "reaching.go"), func(f *flow.Func) (*flow.Facts[*bitset.BitSet], []string) {
		r := must.Get(reaching.Analyze(f, isLocal))
		var names []string
		for _, d := range r.Definitions {
			names = append(names, fmt.Sprint(f.Cells[d.Cell].Name, ordinal(d.Step)))
		}
		return r.Facts, names
	})
}

func TestUseDefChains(t *testing.T) {
	flowtest.Load(t, "reaching.go").Expect(t, "from", func(f *flow.Func, note func(token.Pos, string)) {
		r := must.Get(reaching.Analyze(f, nil))
		for _, s := range f.Steps {
			if s.Kind != flow.Read || !isLocal(s.Var) {
				continue
			}
			var names []string
			for _, definition := range r.Reaching(s) {
				names = append(names, fmt.Sprint(s.Var.Root.Name, ordinal(definition)))
			}
			note(s.Pos(), flowtest.Braces(names))
		}
	})
}

func TestDefUseChainsAreTheirInverse(t *testing.T) {
	for _, f := range flowtest.Load(t, "reaching.go").Funcs {
		r := must.Get(reaching.Analyze(f, nil))
		want := make(map[*flow.Step][]*flow.Step)
		for _, s := range f.Steps {
			if s.Kind == flow.Read {
				for _, definition := range r.Reaching(s) {
					want[definition] = append(want[definition], s)
				}
			}
		}
		if len(want) == 0 || !maps.EqualFunc(r.Chains(), want, slices.Equal) {
			t.Errorf("%s: Chains and Reaching disagree", f.SSA.Name())
		}
	}
}
