package flow_test

import (
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
)

// A small set is cleared member by member, and a large one by the word.
func TestDependenceKillsWhatOverlaps(t *testing.T) {
	f := flowtest.Parse(`func f(p struct{ a, b int }) { p.a = p.b }`)
	p := f.Vars[0]
	write := p.Steps[len(p.Steps)-1]
	parts := []*flow.Var{p, p.Parts[0], p.Parts[1]}
	for _, size := range []int{3, 300} {
		dependence := flow.NewDependence(size)
		for member := range size {
			dependence.OnVar(member, parts[member%3])
		}
		set := bitset.New(uint(size)).SetAll()
		dependence.Kill(write, set)
		for member := range size {
			if on, kept := parts[member%3], set.Test(uint(member)); kept != (on.Name == "p.b") {
				t.Fatalf("of %d members, one that depends on %v: kept = %t after a write to p.a", size, on, kept)
			}
		}
	}
}
