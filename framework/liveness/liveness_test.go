package liveness_test

import (
	"go/token"
	"maps"
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/framework/liveness"
	"github.com/flowvet/flowvet/internal/must"
)

func TestWorkedExamples(t *testing.T) {
	file := flowtest.Load(t, "liveness.go")
	flowtest.ExpectSets(t, file, func(f *flow.Func) (*flow.Facts[*bitset.BitSet], []*flow.Var) {
		return must.Get(liveness.Analyze(f)).Facts, f.Cells
	})
	file.Expect(t, "dead", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range must.Get(liveness.Analyze(f)).DeadStores() {
			note(s.Pos(), s.Var.Name)
		}
	})
}

func TestTogether(t *testing.T) {
	f := flowtest.Load(t, "liveness.go").Func(t, "registers")
	got := make(map[string]string)
	for cell, others := range must.Get(liveness.Analyze(f)).Together() {
		got[f.Cells[cell].Name] = flowtest.Set(others, f.Cells)
	}
	want := map[string]string{"a": "{c n}", "b": "{c n}", "c": "{a b n}", "n": "{a b c}"}
	if !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPeak(t *testing.T) {
	file := flowtest.Load(t, "liveness.go")
	for name, want := range map[string]string{"diamond": "{x y}", "nestedLoops": "{i j m n total}"} {
		f := file.Func(t, name)
		if got := flowtest.Set(must.Get(liveness.Analyze(f)).Peak(), f.Cells); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestAnalyzeWithout(t *testing.T) {
	f := flowtest.Load(t, "liveness.go").Func(t, "counter")
	body := f.Loops[0].Header.Succs[0]
	live := must.Get(liveness.AnalyzeWithout(f, func(s *flow.Step) bool { return s.Block == body }))
	if got := flowtest.Set(live.Out(body), f.Cells); got != "{n}" {
		t.Errorf("without the updates in the loop, %s is live, want {n}", got)
	}
}
