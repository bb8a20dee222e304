package initialized_test

import (
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/initialized"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/internal/must"
)

func TestWorkedExamples(t *testing.T) {
	expect(t, "initialized.go", func(*flow.Func) initialized.Options { return initialized.Options{} })
}

func TestOptions(t *testing.T) {
	expect(t, "initialized_options.go", func(f *flow.Func) initialized.Options {
		return initialized.Options{ZeroInitializers: true, Feasible: must.Get(constants.Analyze(f)).Feasible}
	})
}

func expect(t *testing.T, name string, options func(*flow.Func) initialized.Options) {
	t.Helper()
	flowtest.Load(t, name).ExpectBlocks(t, func(f *flow.Func, b *flow.Block) (in, out string) {
		r := must.Get(initialized.Analyze(f, options(f)))
		return spell(f, r.Unassigned.In(b), r.Assigned.In(b)), spell(f, r.Unassigned.Out(b), r.Assigned.Out(b))
	})
}

// spell gives both sets at once: !x is only unassigned, x only assigned, and ?x both.
func spell(f *flow.Func, unassigned, assigned *bitset.BitSet) string {
	var names []string
	for cell := range unassigned.Union(assigned).EachSet() {
		switch name := f.Cells[cell].Name; {
		case !unassigned.Test(cell):
			names = append(names, name)
		case assigned.Test(cell):
			names = append(names, "?"+name)
		default:
			names = append(names, "!"+name)
		}
	}
	return flowtest.Braces(names)
}
