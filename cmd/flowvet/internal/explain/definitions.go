package explain

import (
	"cmp"
	"fmt"
	"go/ast"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/solver"
)

func (fn *function) reachingFacts() report.Analysis {
	result, places := fn.reaching(), fn.definitionPlaces()
	own := make(map[*flow.Step][]uint)
	for i, d := range result.Definitions {
		own[d.Step] = append(own[d.Step], uint(i))
	}
	a := fn.tabulate(view{
		sets:  setsOf(result.Facts, solver.Forward),
		names: func(members *bitset.BitSet) []string { return fn.definitionNames(members, places) },
		// In a loop, a definition reaches itself, and would seem to add nothing.
		made: func(steps []*flow.Step) *bitset.BitSet {
			made := new(bitset.BitSet)
			for _, s := range steps {
				for _, member := range own[s] {
					made.Set(member)
				}
			}
			return made
		},
		variables: func(member uint) []*flow.Var { return fn.Cells[result.Definitions[member].Cell:][:1] },
	})
	a.Chains = fn.chains(places)
	return a
}

func (fn *function) definitionNames(members *bitset.BitSet, places map[*flow.Step]string) (names []string) {
	var steps []*flow.Step
	cells := make(map[*flow.Step]*bitset.BitSet)
	for member := range members.EachSet() {
		d := fn.reaching().Definitions[member]
		if cells[d.Step] == nil {
			cells[d.Step], steps = new(bitset.BitSet), append(steps, d.Step)
		}
		cells[d.Step].Set(uint(d.Cell))
	}
	slices.SortFunc(steps, fn.compareDefinitions)
	for _, s := range steps {
		for _, name := range fn.cellNames(cells[s]) {
			names = append(names, name+places[s])
		}
	}
	return names
}

func (fn *function) compareDefinitions(a, b *flow.Step) int {
	return cmp.Or(cmp.Compare(a.Var.Cursor.Node().Pos(), b.Var.Cursor.Node().Pos()), fn.inSourceOrder(a, b))
}

// definitionPlaces returns ":line" for each definition, with the column too
// where a line has several for one variable.
func (fn *function) definitionPlaces() map[*flow.Step]string {
	type key struct {
		v    *flow.Var
		line int
	}
	definitions := stepsWhere(fn.Steps, (*flow.Step).Defines)
	columns := make(map[key][]int)
	for _, s := range definitions {
		p := fn.pointOf(s)
		columns[key{s.Var, p.line}] = distinct(append(columns[key{s.Var, p.line}], p.column))
	}
	places := make(map[*flow.Step]string)
	for _, s := range definitions {
		p := fn.pointOf(s)
		places[s] = fmt.Sprintf(":%d", p.line)
		if len(columns[key{s.Var, p.line}]) > 1 {
			places[s] += fmt.Sprintf(":%d", p.column)
		}
	}
	return places
}

func (fn *function) chains(places map[*flow.Step]string) (chains []report.Chain) {
	uses := fn.reaching().Chains()
	dead := make(map[*flow.Step]bool)
	for _, s := range fn.live().DeadStores() {
		dead[s] = true
	}
	definitions := stepsWhere(fn.Steps, func(s *flow.Step) bool {
		return s.Defines() && fn.isNamed(s.Var.Root) && !isReturned(s) && (s.Kind != flow.Declare || initializer(s.Var) == nil)
	})
	slices.SortFunc(definitions, fn.compareDefinitions)
	for _, s := range definitions {
		lines := []int{}
		for _, use := range uses[s] {
			lines = append(lines, fn.pointOf(use).line)
		}
		slices.Sort(lines)
		stores := s.Kind == flow.Write || s.Kind == flow.Modify
		chains = append(chains, report.Chain{
			Definition: fn.nameOf(s.Var) + places[s], Line: fn.lineWithin(s), Kind: definitionKind(s), Uses: slices.Compact(lines),
			Elsewhere: s.Exposed || stores && !dead[s] && len(lines) == 0,
		})
	}
	return chains
}

// isReturned reports whether s is how a return statement sets a named result.
func isReturned(s *flow.Step) bool {
	_, returns := s.Syntax().(*ast.ReturnStmt)
	return returns && s.Kind == flow.Write
}

// initializer returns the write that is part of the declaration of v, or nil.
func initializer(v *flow.Var) *flow.Step {
	if steps := v.Root.Steps; len(steps) > 1 && steps[1].Initializes {
		return steps[1]
	}
	return nil
}

func definitionKind(s *flow.Step) string {
	switch {
	case s.Kind == flow.Declare:
		return "zero value"
	case s.Kind == flow.Escape:
		return "shared with other code"
	case s.Kind == flow.Modify:
		return "may be changed"
	case s.Initializes && s.Var.Role == flow.Captured:
		return "captured"
	case s.Initializes && s.Var.Role != flow.Local:
		return "passed in"
	}
	return "assigned"
}

func stepsWhere(steps []*flow.Step, match func(*flow.Step) bool) (matching []*flow.Step) {
	for _, s := range steps {
		if match(s) {
			matching = append(matching, s)
		}
	}
	return matching
}
