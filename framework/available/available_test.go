package available_test

import (
	"go/token"
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/available"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/internal/must"
)

func analyze(f *flow.Func) *available.Result {
	return must.Get(available.Analyze(f, f.Computations(nil)))
}

func TestWorkedExamples(t *testing.T) {
	flowtest.ExpectSets(t, flowtest.Load(t, "available.go"), func(f *flow.Func) (*flow.Facts[*bitset.BitSet], []*flow.Expr) {
		r := analyze(f)
		return r.Facts, r.Set.Exprs
	})
}

func TestRepeats(t *testing.T) {
	for _, name := range []string{"available.go", "repeats.go"} {
		flowtest.Load(t, name).Expect(t, "repeats", func(f *flow.Func, note func(token.Pos, string)) {
			for _, s := range analyze(f).Repeats() {
				note(s.Pos(), s.Text())
			}
		})
	}
}

func TestHeld(t *testing.T) {
	file := flowtest.Load(t, "held.go")
	flowtest.ExpectSets(t, file, func(f *flow.Func) (*flow.Facts[*bitset.BitSet], []string) {
		held := must.Get(available.AnalyzeHeld(f, f.Computations(nil)))
		var names []string
		for _, holding := range held.Holdings {
			names = append(names, holding.Var.Name+"="+holding.Expr.String())
		}
		return held.Facts, names
	})
	file.Expect(t, "holders", func(f *flow.Func, note func(token.Pos, string)) {
		held := must.Get(available.AnalyzeHeld(f, f.Computations(nil)))
		for s, fact := range held.All() {
			if holders := held.Holders(s.Expr, fact); holders != nil {
				note(s.Pos(), flowtest.Braces(holders))
			}
		}
	})
}
