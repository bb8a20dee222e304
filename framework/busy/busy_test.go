package busy_test

import (
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/busy"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/internal/must"
)

func TestWorkedExamples(t *testing.T) {
	flowtest.ExpectSets(t, flowtest.Load(t, "busy.go"), func(f *flow.Func) (*flow.Facts[*bitset.BitSet], []*flow.Expr) {
		r := must.Get(busy.Analyze(f, f.Computations(nil)))
		return r.Facts, r.Set.Exprs
	})
}
