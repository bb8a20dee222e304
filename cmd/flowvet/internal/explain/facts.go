package explain

import (
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/solver"
)

// A view shows the facts of an analysis as sets of numbered members.
type view struct {
	direction solver.Direction

	// sets returns the members before each of a block's rows, and after the last.
	sets  func(b *block) []*bitset.BitSet
	names func(members *bitset.BitSet) []string

	// made, if set, returns the members that some steps add, even if they were there before.
	made func(steps []*flow.Step) *bitset.BitSet
	// variables, if set, returns those that must be in scope for a member to be shown.
	variables func(member uint) []*flow.Var
}

// sample serves as [view.sets]. members must not keep the fact that it is given.
func sample[F any](facts *flow.Facts[F], direction solver.Direction, b *block, members func(F) *bitset.BitSet) []*bitset.BitSet {
	sets := make([]*bitset.BitSet, len(b.rows)+1)
	sets[0], sets[len(b.rows)] = members(facts.In(b.Block)), members(facts.Out(b.Block))
	for s, fact := range facts.Walk(b.Block) {
		next := offset(s) // the step that the fact comes before
		if direction == solver.Backward {
			next++
		}
		i, _ := slices.BinarySearchFunc(b.rows, next, func(r row, step int) int { return r.first - step })
		for ; i < len(b.rows) && b.rows[i].first == next; i++ {
			sets[i] = members(fact)
		}
	}
	// Only a header that has no steps can be left out.
	for i, set := range sets {
		if set == nil {
			sets[i] = members(facts.In(b.Block))
		}
	}
	return sets
}

// setsOf returns [view.sets] for facts that are sets already.
func setsOf(facts *flow.Facts[*bitset.BitSet], direction solver.Direction) func(*block) []*bitset.BitSet {
	return func(b *block) []*bitset.BitSet { return sample(facts, direction, b, (*bitset.BitSet).Clone) }
}

func (fn *function) tabulate(v view) report.Analysis {
	a := report.Analysis{Backward: v.direction == solver.Backward}
	names := func(members *bitset.BitSet) []string { return distinct(v.names(members)) }
	for _, b := range fn.blocks {
		sets := v.sets(b)
		if v.variables != nil {
			dropOutOfScope(b, sets, v.variables)
		}
		facts := report.BlockFacts{In: names(sets[0]), Rows: []report.RowFacts{}}
		facts.Out = facts.In
		for i := range b.rows {
			from, to := sets[i], sets[i+1]
			if !from.Equal(to) {
				facts.Out = names(to)
			}
			if a.Backward {
				from, to = to, from
			}
			added := to.Difference(from)
			if v.made != nil {
				added.InPlaceUnion(to.Intersection(v.made(b.Steps[b.start(i):b.start(i+1)])))
			}
			facts.Rows = append(facts.Rows, report.RowFacts{Added: names(added), Removed: names(from.Difference(to)), After: facts.Out})
		}
		a.Blocks = append(a.Blocks, facts)
	}
	return a
}

// dropOutOfScope removes the facts about variables that are gone, or that only
// an earlier pass of a loop has declared. They are true, but bury the rest.
func dropOutOfScope(b *block, sets []*bitset.BitSet, variables func(uint) []*flow.Var) {
	if len(b.rows) == 0 {
		return
	}
	start := b.rows[0].pos
	for i, set := range sets {
		unseen := func(v *flow.Var) bool {
			if declaration := v.Root.Steps[0]; declaration.Block == b.Block {
				return offset(declaration) >= b.start(i)
			}
			return !inScope(v, start) || v.Role != flow.Captured && v.Cursor.Node().Pos() > start
		}
		for member := range set.Clone().EachSet() {
			if slices.ContainsFunc(variables(member), unseen) {
				set.Clear(member)
			}
		}
	}
}

// distinct returns each item once, in order. The result is never nil.
func distinct[T comparable](items []T) []T {
	seen, kept := make(map[T]bool, len(items)), make([]T, 0, len(items))
	for _, item := range items {
		if !seen[item] {
			seen[item], kept = true, append(kept, item)
		}
	}
	return kept
}
