package explain

import (
	"slices"
	"sort"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
)

// A path leads from one step to another. It illustrates a claim, and proves nothing.
type path struct {
	from, to *flow.Step
	edges    []flow.Edge
	// refuted is the first of the edges that no execution takes after those before it, or -1.
	refuted int
}

// leg returns the steps between p's ends that lie before edge i, and after the edge before.
func (p path) leg(i int) []*flow.Step {
	steps := p.to.Block.Steps[:offset(p.to)]
	if i < len(p.edges) {
		steps = p.edges[i].From.Steps
	}
	if i == 0 {
		steps = steps[min(offset(p.from)+1, len(steps)):]
	}
	return steps
}

// A pathQuery asks for a path.
type pathQuery struct {
	from, to *flow.Step
	first    flow.Edge // if set, the path starts with it
	avoid    func(*flow.Step) bool
	via      []claim.Note // if there are any, the path passes one if it can
}

// findPath returns a shortest path that the constants allow. Where the value
// engine finds none, it returns a shortest path of the graph.
func (fn *function) findPath(q pathQuery) (path, bool) {
	known, direct := fn.known().Values, q
	direct.via = nil
	for _, q := range []pathQuery{q, direct} {
		if w, found := known.Witness(q.forEngine()); found {
			return path{q.from, q.to, w.Path, -1}, true
		}
		if edges, found := q.onGraph(); found && (len(q.via) == 0 || known.Feasible(edges)) {
			p := path{q.from, q.to, edges, -1}
			if !known.Feasible(edges) {
				p.refuted = sort.Search(len(edges), func(i int) bool { return !known.Feasible(edges[:i+1]) })
			}
			return p, true
		}
	}
	return path{}, false
}

// passedWaypoint is the only mark of a path.
const passedWaypoint = 1

func (q pathQuery) visit(s *flow.Step, marks *uint64) values.Verdict {
	switch {
	case s == q.to && (len(q.via) == 0 || *marks == passedWaypoint):
		return values.Found
	case s == q.from || q.avoid(s):
		return values.Abandon
	case slices.ContainsFunc(q.via, func(n claim.Note) bool { return n.Step == s && n.Edge.From == nil }):
		*marks = passedWaypoint
	}
	return values.Continue
}

func (q pathQuery) cross(e flow.Edge, marks *uint64) values.Verdict {
	if e.From == q.first.From && e != q.first {
		return values.Abandon
	}
	if slices.ContainsFunc(q.via, func(n claim.Note) bool { return n.Edge == e }) {
		*marks = passedWaypoint
	}
	return values.Continue
}

func (q pathQuery) forEngine() values.Query[constants.Value] {
	return values.Query[constants.Value]{
		From:  q.from,
		Visit: func(s *flow.Step, t *values.Trail[constants.Value]) values.Verdict { return q.visit(s, &t.Marks) },
		Cross: func(e flow.Edge, t *values.Trail[constants.Value]) values.Verdict { return q.cross(e, &t.Marks) },
	}
}

// onGraph answers q with no regard to values, and so needs no bound.
func (q pathQuery) onGraph() (edges []flow.Edge, found bool) {
	type arrival struct {
		edge  flow.Edge
		marks uint64
	}
	previous := make(map[arrival]arrival)
	for queue := []arrival{{}}; len(queue) > 0; queue = queue[1:] {
		at, b, steps := queue[0], q.from.Block, q.from.Block.Steps[offset(q.from)+1:]
		if at.edge.From != nil {
			b, steps = at.edge.To(), at.edge.To().Steps
		}
		marks, verdict := at.marks, values.Continue
		for ; verdict == values.Continue && len(steps) > 0; steps = steps[1:] {
			verdict = q.visit(steps[0], &marks)
		}
		if verdict == values.Found {
			for ; at.edge.From != nil; at = previous[at] {
				edges = append(edges, at.edge)
			}
			slices.Reverse(edges)
			return edges, true
		}
		for succ := 0; verdict == values.Continue && succ < len(b.Succs); succ++ {
			next := arrival{flow.Edge{From: b, Succ: succ}, marks}
			open := q.cross(next.edge, &next.marks) == values.Continue
			if _, seen := previous[next]; open && !seen {
				previous[next], queue = at, append(queue, next)
			}
		}
	}
	return nil, false
}

// witnessPath returns c's witness, from the first step that c marks in its first
// block to the last that it marks in its last.
func witnessPath(c *claim.Claim, notes []claim.Note) (p path, ok bool) {
	first, last := c.Witness[0].From, c.Witness[len(c.Witness)-1].To()
	p = path{edges: c.Witness, refuted: -1}
	for _, n := range append([]claim.Note{{Step: c.Step}}, notes...) {
		s := n.Step
		if s == nil || n.Role == claim.Source || n.Role == claim.Missed {
			continue
		}
		if s.Block == first && (p.from == nil || s.Index < p.from.Index) {
			p.from = s
		}
		if s.Block == last && (p.to == nil || s.Index > p.to.Index) {
			p.to = s
		}
	}
	// An end that nothing marks is the last step of the nearest block that has any.
	for ; p.from == nil && len(p.edges) > 0; p.edges = p.edges[1:] {
		if steps := p.edges[0].From.Steps; len(steps) > 0 {
			p.from = steps[len(steps)-1]
			break
		}
	}
	for ; p.to == nil && len(p.edges) > 0; p.edges = p.edges[:len(p.edges)-1] {
		if steps := p.edges[len(p.edges)-1].To().Steps; len(steps) > 0 {
			p.to = steps[len(steps)-1]
			break
		}
	}
	return p, len(p.edges) > 0
}
