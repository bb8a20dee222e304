package report

import "strconv"

// A setTable holds the sets of facts of one analysis for the page. Each is
// stored as an edit of an earlier one: in full, they would grow with the square
// of the function.
type setTable struct {
	edits []setEdit
	sets  [][]string // by the same index
}

// A setEdit takes some facts out of its base, and then inserts others.
type setEdit struct {
	Base int      `json:"base"`
	Drop [][2]int `json:"drop,omitempty"` // ranges of indexes in the base
	At   []int    `json:"at,omitempty"`   // for each of Add, its index in the result
	Add  []string `json:"add,omitempty"`
}

func (e setEdit) size() int { return len(e.Drop) + len(e.Add) }

// emptySet is the first of each table.
const emptySet = 0

// add returns the index of a set, which it stores as the least edit of one of the bases.
func (t *setTable) add(set []string, bases ...int) int {
	if len(set) == 0 {
		return emptySet
	}
	var best setEdit
	for i, base := range bases {
		if e := t.edit(base, set); i == 0 || e.size() < best.size() {
			best = e
		}
		if best.size() == 0 {
			return base
		}
	}
	if len(bases) == 0 || best.size() > len(set) {
		best = t.edit(emptySet, set)
	}
	t.edits, t.sets = append(t.edits, best), append(t.sets, set)
	return len(t.sets) - 1
}

func (t *setTable) edit(base int, set []string) setEdit {
	e, old, same := setEdit{Base: base}, t.sets[base], 0
	for same < min(len(old), len(set)) && old[same] == set[same] {
		same++
	}
	for same < min(len(old), len(set)) && old[len(old)-1] == set[len(set)-1] {
		old, set = old[:len(old)-1], set[:len(set)-1]
	}
	indexOf := make(map[string]int, len(old)-same)
	for i := same; i < len(old); i++ {
		indexOf[old[i]] = i
	}
	next := same // the first of old that is neither kept nor dropped yet
	dropUpTo := func(end int) {
		if next < end {
			e.Drop, next = append(e.Drop, [2]int{next, end}), end
		}
	}
	for i := same; i < len(set); i++ {
		if was, kept := indexOf[set[i]]; kept && was >= next {
			dropUpTo(was)
			next++
		} else {
			e.At, e.Add = append(e.At, i), append(e.Add, set[i])
		}
	}
	dropUpTo(len(old))
	return e
}

// A series holds the latest large sets of one kind, which the next is likely to resemble.
type series []int

func (s *series) add(t *setTable, set []string) int {
	const large, kept = 8, 4
	if len(set) < large {
		return t.add(set)
	}
	index := t.add(set, *s...)
	*s = append(series{index}, (*s)[:min(len(*s), kept-1)]...)
	return index
}

// A pageAnalysis is an Analysis that names its sets by an index in Sets.
type pageAnalysis struct {
	Analysis
	Blocks []pageFacts `json:"blocks"`
	Chains []pageChain `json:"chains,omitempty"`
	Sets   []setEdit   `json:"sets"`
}

type pageChain struct {
	Chain
	Uses int `json:"uses"`
}

type pageFacts struct {
	Sets        []int    `json:"sets"` // before each row, and after the last
	Rows        [][2]int `json:"rows"` // what each adds and removes
	Unreachable bool     `json:"unreachable,omitempty"`
}

func (f *Function) forPage(a Analysis) pageAnalysis {
	page, table := pageAnalysis{Analysis: a}, &setTable{edits: []setEdit{{}}, sets: [][]string{nil}}
	bases := make([][]int, len(f.Blocks)) // the last sets of the blocks that lead to each
	var added, removed, uses series
	for i, b := range a.Blocks {
		facts := pageFacts{Unreachable: b.Unreachable}
		last := table.add(b.In, append(bases[i][:min(len(bases[i]), 2)], len(table.sets)-1)...)
		facts.Sets = append(facts.Sets, last)
		for _, row := range b.Rows {
			last = table.add(row.After, last)
			facts.Sets = append(facts.Sets, last)
			facts.Rows = append(facts.Rows, [2]int{added.add(table, row.Added), removed.add(table, row.Removed)})
		}
		for _, e := range f.Blocks[i].Edges {
			bases[e.To] = append(bases[e.To], last)
		}
		page.Blocks = append(page.Blocks, facts)
	}
	for _, c := range a.Chains {
		var lines []string
		for _, line := range c.Uses {
			lines = append(lines, strconv.Itoa(line))
		}
		page.Chains = append(page.Chains, pageChain{c, uses.add(table, lines)})
	}
	page.Sets = table.edits
	return page
}
