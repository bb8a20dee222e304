package explain

import (
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/available"
	"github.com/flowvet/flowvet/framework/busy"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/initialized"
	"github.com/flowvet/flowvet/framework/solver"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/must"
)

// analyses are the choices of -analysis.
var analyses = []struct {
	name   claim.Analysis
	legend string
	solve  func(*function) report.Analysis
}{
	{claim.Live, "Variables whose value some path may yet read.", (*function).liveFacts},
	{claim.Reaching, "Definitions whose value may still be there; x:12 is that of x on line 12.", (*function).reachingFacts},
	{claim.Available, "Expressions that every path has computed, with no change to their operands since.", (*function).availableFacts},
	{claim.Busy, "Expressions that every path will compute before their operands change.", (*function).busyFacts},
	{claim.Initialized, "Variables that every path has assigned; x? is assigned on some paths only.", (*function).initializedFacts},
	{claim.Constants, "Values that are the same in every execution.", (*function).constantFacts},
	{claim.Intervals, "The ranges of integers and lengths in every execution.", (*function).intervalFacts},
	{claim.Nil, "Variables and fields that are nil, or are not, in every execution.", (*function).nilFacts},
	{claim.Held, "Mutexes that are locked and resources that are open; mu? is so on some paths only.", (*function).heldFacts},
}

func analysisNames() (names []string) {
	for _, a := range analyses {
		names = append(names, string(a.name))
	}
	return names
}

// solve returns the facts of the named analyses.
func (fn *function) solve(names []string) []report.Analysis {
	solved := []report.Analysis{}
	for _, a := range analyses {
		if slices.Contains(names, string(a.name)) {
			facts := a.solve(fn)
			facts.Name, facts.Legend = string(a.name), a.legend
			solved = append(solved, facts)
		}
	}
	return solved
}

func (fn *function) liveFacts() report.Analysis {
	a := fn.tabulate(view{direction: solver.Backward, sets: setsOf(fn.live().Facts, solver.Backward), names: fn.cellNames})
	a.Peak = fn.peak()
	return a
}

// peak counts a struct once, however many of its fields are live.
func (fn *function) peak() *report.Peak {
	var most []*flow.Var
	var where *flow.Step
	for s, live := range fn.live().All() {
		var roots []*flow.Var
		for cell, ok := live.NextSet(0); ok; cell, ok = live.NextSet(uint(fn.Cells[cell].Root.Hi)) {
			if root := fn.Cells[cell].Root; fn.isNamed(root) {
				roots = append(roots, root)
			}
		}
		if len(roots) > len(most) || len(roots) == len(most) && where != nil && s.Index < where.Index {
			most, where = roots, s
		}
	}
	peak := &report.Peak{Line: fn.point(fn.node.Pos()).line, Variables: []string{}}
	for _, v := range most {
		peak.Line, peak.Variables = fn.lineWithin(where), append(peak.Variables, fn.nameOf(v))
	}
	return peak
}

// lineWithin returns the line of s, taking a captured variable to start at fn's header.
func (fn *function) lineWithin(s *flow.Step) int {
	return fn.point(max(fn.posOf(s), fn.node.Pos())).line
}

func (fn *function) availableFacts() report.Analysis {
	set, v := fn.expressions()
	v.sets = setsOf(must.Get(available.Analyze(fn.Func, set)).Facts, solver.Forward)
	v.variables = func(member uint) []*flow.Var { return set.Exprs[member].Vars }
	return fn.tabulate(v)
}

func (fn *function) busyFacts() report.Analysis {
	set, v := fn.expressions()
	v.direction, v.sets = solver.Backward, setsOf(must.Get(busy.Analyze(fn.Func, set)).Facts, solver.Backward)
	return fn.tabulate(v)
}

// expressions returns the computations that the source spells, and a view that can name them.
func (fn *function) expressions() (*flow.ExprSet, view) {
	set := fn.Computations(func(e *flow.Expr) bool { return slices.ContainsFunc(e.Steps, isSpelled) })
	texts := make([]string, len(set.Exprs))
	for i, e := range set.Exprs {
		texts[i] = fn.textOf(e.Steps[slices.IndexFunc(e.Steps, isSpelled)])
	}
	return set, view{names: func(members *bitset.BitSet) []string { return pick(texts, members) }}
}

func pick(texts []string, members *bitset.BitSet) (picked []string) {
	for member := range members.EachSet() {
		picked = append(picked, texts[member])
	}
	return picked
}

// initializedFacts has two members for each cell: assigned on every path, and on some only.
func (fn *function) initializedFacts() report.Analysis {
	result, cells := must.Get(initialized.Analyze(fn.Func, initialized.Options{})), uint(len(fn.Cells))
	return fn.tabulate(view{
		sets: func(b *block) []*bitset.BitSet {
			sets, unassigned := setsOf(result.Assigned, solver.Forward)(b), setsOf(result.Unassigned, solver.Forward)(b)
			for i, set := range sets {
				for cell := range set.Intersection(unassigned[i]).EachSet() {
					set.Clear(cell).Set(cells + cell)
				}
			}
			return sets
		},
		names: func(members *bitset.BitSet) []string {
			always, sometimes := new(bitset.BitSet), new(bitset.BitSet)
			for member := range members.EachSet() {
				if member < cells {
					always.Set(member)
				} else {
					sometimes.Set(member - cells)
				}
			}
			names := fn.cellNames(always)
			for _, name := range fn.cellNames(sometimes) {
				names = append(names, name+"?")
			}
			return names
		},
		variables: func(member uint) []*flow.Var { return fn.Cells[member%cells:][:1] },
	})
}
