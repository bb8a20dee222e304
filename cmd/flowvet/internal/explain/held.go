package explain

import (
	"slices"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/passes"
)

// heldFacts has a member for each name that the checks give to what is held.
func (fn *function) heldFacts() report.Analysis {
	held := passes.Held(&analysis.Pass{Fset: fn.unit.Fset, ResultOf: fn.unit.ResultOf}, fn.syntax, fn.Func)
	var texts []string
	return fn.tabulate(view{
		sets: func(b *block) (sets []*bitset.BitSet) {
			for row := range len(b.rows) + 1 {
				set := new(bitset.BitSet)
				for _, name := range held(b.Block, b.start(row)) {
					if !slices.Contains(texts, name) {
						texts = append(texts, name)
					}
					set.Set(uint(slices.Index(texts, name)))
				}
				sets = append(sets, set)
			}
			return sets
		},
		names: func(members *bitset.BitSet) []string { return pick(texts, members) },
	})
}
