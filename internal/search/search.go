// Package search finds where the paths from a step first meet a step of interest.
// That is evidence for what an analysis has proved, and proves nothing itself.
package search

import (
	"cmp"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
)

// A Frontier is where the paths of a search end.
type Frontier struct {
	Steps []*flow.Step // in order
	Edges []flow.Edge  // in order; see [BeforeAlong]
	// Open says that some path reaches an end of the function instead.
	Open bool
	// Partial says that the search was cut short.
	Partial bool
}

// limit is what each search may look at, in steps, so that thousands of findings in one function
// do not take quadratic time. Beyond that, the searches of a [Searcher] share sharedLimit.
const limit, sharedLimit = 4000, 2_000_000

// A Searcher makes the searches on which a finding depends, and counts those that
// give up. The package's functions are for those that only add to a finding's words.
type Searcher struct {
	GaveUp   int
	borrowed int
}

// After is like the function [After].
func (x *Searcher) After(s *flow.Step, match func(*flow.Step) bool) Frontier {
	return search{match: match, searcher: x}.run(s.Block, s.Block.Steps[offset(s)+1:])
}

// AfterAlong is like [Searcher.After], but asks edge about each edge on the way.
func (x *Searcher) AfterAlong(s *flow.Step, match func(*flow.Step) bool, edge EdgeTest) Frontier {
	return search{match: match, edge: edge, searcher: x}.run(s.Block, s.Block.Steps[offset(s)+1:])
}

// From is like the function [From].
func (x *Searcher) From(b *flow.Block, match func(*flow.Step) bool) Frontier {
	return search{match: match, searcher: x}.run(b, b.Steps)
}

// Before is like the function [Before].
func (x *Searcher) Before(s *flow.Step, match func(*flow.Step) bool) Frontier {
	return x.BeforeAlong(s, match, nil)
}

// BeforeAlong is like the function [BeforeAlong].
func (x *Searcher) BeforeAlong(s *flow.Step, match func(*flow.Step) bool, edge EdgeTest) Frontier {
	return search{backward: true, match: match, edge: edge, searcher: x}.run(s.Block, s.Block.Steps[:offset(s)])
}

// After returns the first steps after s that match.
func After(s *flow.Step, match func(*flow.Step) bool) Frontier {
	return search{match: match}.run(s.Block, s.Block.Steps[offset(s)+1:])
}

// AfterAlong is like [After], but asks edge about each edge on the way.
func AfterAlong(s *flow.Step, match func(*flow.Step) bool, edge EdgeTest) Frontier {
	return search{match: match, edge: edge}.run(s.Block, s.Block.Steps[offset(s)+1:])
}

// From returns the first steps that match, from the start of b on.
func From(b *flow.Block, match func(*flow.Step) bool) Frontier {
	return search{match: match}.run(b, b.Steps)
}

// Before returns the last steps before s that match.
func Before(s *flow.Step, match func(*flow.Step) bool) Frontier { return BeforeAlong(s, match, nil) }

// An EdgeTest says whether a search can cross an edge and, if so, whether it ends there.
type EdgeTest func(flow.Edge) (open, ends bool)

// BeforeAlong is like [Before], but asks edge about each edge on the way.
func BeforeAlong(s *flow.Step, match func(*flow.Step) bool, edge EdgeTest) Frontier {
	return search{backward: true, match: match, edge: edge}.run(s.Block, s.Block.Steps[:offset(s)])
}

// IsExit reports whether the function ends with s.
func IsExit(s *flow.Step) bool { return len(s.Block.Succs) == 0 && offset(s) == len(s.Block.Steps)-1 }

func offset(s *flow.Step) int { return s.Index - s.Block.Steps[0].Index }

type search struct {
	backward bool
	match    func(*flow.Step) bool
	edge     EdgeTest
	searcher *Searcher // or nil
}

func (s search) run(start *flow.Block, steps []*flow.Step) (found Frontier) {
	seen := make(map[*flow.Block]bool)
	queue := []*flow.Block{start}
	budget := limit
	if x := s.searcher; x != nil {
		spare := sharedLimit - x.borrowed
		budget += spare
		defer func() {
			if x.borrowed += min(max(spare-budget, 0), spare); found.Partial {
				x.GaveUp++
			}
		}()
	}
	for i := 0; i < len(queue); i++ {
		b := queue[i]
		if i > 0 {
			steps = b.Steps
		}
		met, looked := s.first(steps, budget)
		if met != nil {
			found.Steps, budget = append(found.Steps, met), budget-looked
			continue
		}
		next := b.Succs
		if s.backward {
			next = b.Preds
		}
		if budget -= looked + len(next); budget <= 0 {
			found.Partial = true
			break
		}
		found.Open = found.Open || len(next) == 0
		if s.edge != nil {
			next = s.cross(b, &found)
		}
		for _, neighbour := range next {
			if !seen[neighbour] {
				seen[neighbour], queue = true, append(queue, neighbour)
			}
		}
	}
	slices.SortFunc(found.Steps, func(a, b *flow.Step) int { return cmp.Compare(a.Index, b.Index) })
	slices.SortFunc(found.Edges, func(a, b flow.Edge) int {
		return cmp.Or(cmp.Compare(a.From.Index, b.From.Index), cmp.Compare(a.Succ, b.Succ))
	})
	found.Steps, found.Edges = slices.Compact(found.Steps), slices.Compact(found.Edges)
	return found
}

// cross records the edges from b on at which the search ends, and returns the blocks where it goes on.
func (s search) cross(b *flow.Block, found *Frontier) (next []*flow.Block) {
	try := func(e flow.Edge, to *flow.Block) {
		if open, ends := s.edge(e); open && ends {
			found.Edges = append(found.Edges, e)
		} else if open {
			next = append(next, to)
		}
	}
	if s.backward {
		for _, e := range b.Entries() {
			try(e, e.From)
		}
		return next
	}
	for i, succ := range b.Succs {
		try(flow.Edge{From: b, Succ: i}, succ)
	}
	return next
}

func (s search) first(steps []*flow.Step, budget int) (met *flow.Step, looked int) {
	for ; looked < min(len(steps), budget); looked++ {
		step := steps[looked]
		if s.backward {
			step = steps[len(steps)-1-looked]
		}
		if s.match(step) {
			return step, looked
		}
	}
	return nil, looked
}
