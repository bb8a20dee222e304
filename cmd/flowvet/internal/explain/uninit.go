package explain

import (
	"cmp"
	"fmt"
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/flow"
)

// unassignedRead shows a path from the declaration to the read.
func (q *inquiry) unassignedRead() {
	reads := stepsWhere(q.Steps, func(s *flow.Step) bool {
		if s.Kind != flow.Read || !s.Cursor.Valid() {
			return false
		}
		_, byReturn := s.Syntax().(*ast.ReturnStmt) // which is reported at its keyword
		return q.span(s) == q.at || byReturn && q.pointOf(s) == q.at.start
	})
	// A finding that blames something is about one of the results of a bare return.
	if len(reads) > 1 && len(q.related) > 1 {
		reads = stepsWhere(reads, func(s *flow.Step) bool { return q.span(s.Var.Cursor.Node()) == q.related[0] })
	}
	var vars []*flow.Var
	for _, read := range reads {
		if !slices.Contains(vars, read.Var) && q.pathToRead(read) {
			vars = append(vars, read.Var)
		}
	}
	var missed []report.Event
	var names []string
	for _, v := range vars {
		names = append(names, v.Name)
		for _, s := range q.assignments(v) {
			missed = append(missed, q.assignmentNote(s))
		}
	}
	q.aside("Assignments that it misses", missed)
	if missed == nil && q.conclusion == "" {
		q.conclusion = fmt.Sprintf("Nothing in this function assigns %s after the declaration.", report.List(names))
	}
}

// pathToRead reports false if every path assigns the variable.
func (q *inquiry) pathToRead(read *flow.Step) bool {
	v := read.Var
	assigns := func(s *flow.Step) bool {
		return s.Defines() && s.Var.Overlaps(v) && !slices.ContainsFunc(q.Zeroed(s), func(zero *flow.Var) bool { return zero.Covers(v) })
	}
	via, along := q.blamed(read, assigns)
	find := func(via waypoint, barrier func(*flow.Step) bool) []route {
		return q.search(quest{from: v.Root.Steps[0], goal: is(read), barrier: barrier, via: via})
	}
	routes := find(via, assigns)
	if routes == nil {
		routes = find(waypoint{}, assigns)
	}
	if routes == nil && len(v.Parts) > 0 { // each field may be unassigned on a path of its own
		routes = find(waypoint{}, func(s *flow.Step) bool { return assigns(s) && s.Var.Covers(v) })
	}
	if routes == nil {
		return false
	}
	zero := cmp.Or(zeroOf(v.Type), "zero")
	q.path(routes[0], telling{
		title: fmt.Sprintf("A path on which nothing assigns %s", v),
		start: fmt.Sprintf("%s starts as %s", v, zero),
		along: along,
		end:   q.note(read, "%s is read, and is still %s", v, zero),
	})
	if routes[0].doubtful() {
		q.conclusion = "The graph has this path, but its tests contradict each other. No path without a contradiction was found."
	}
	return true
}

// blamed returns the branch, or the := that hides the variable, that the finding points to.
func (q *inquiry) blamed(read *flow.Step, assigns func(*flow.Step) bool) (waypoint, func(*flow.Step) string) {
	if len(q.related) < 2 {
		return waypoint{}, nil
	}
	at := q.related[1]
	if thief := q.thief(at, read.Var.Root); thief != nil {
		return waypoint{step: thief}, func(s *flow.Step) string {
			if s != thief {
				return ""
			}
			return fmt.Sprintf("the := on line %d gives the value to a new %s", at.start.line, read.Var.Root)
		}
	}
	// The edge to blame is one after which the read comes without fail.
	var possible waypoint
	for _, b := range slices.Backward(q.Blocks) {
		c := q.conditions[b.Branch()]
		if c == nil || !q.isAbout(at, b.Branch(), c) {
			continue
		}
		for succ := range slices.Backward(b.Succs) {
			reaches, escapes := leadsTo(b.Succs[succ], read, assigns)
			if reaches && !escapes {
				return waypoint{b.Branch(), succ}, nil
			}
			if reaches && possible.step == nil {
				possible = waypoint{b.Branch(), succ}
			}
		}
	}
	return possible, nil
}

// isAbout reports whether a note is on a branch's test, or on the keyword of its clause or statement.
func (fn *function) isAbout(note span, branch *flow.Step, c *condition) bool {
	return branch.Cursor.Valid() && fn.point(branch.Pos()) == note.start || fn.point(c.pos) == note.start ||
		c.statement != nil && fn.point(c.statement.Pos()) == note.start
}

// thief returns the step at which a namesake of outer, declared at a span, gets its value.
func (fn *function) thief(at span, outer *flow.Var) *flow.Step {
	if writes := fn.stepsAt(at, func(s *flow.Step) bool {
		return s.Initializes && s.Var.Root != outer && s.Var.Name == outer.Name
	}); writes != nil {
		return writes[0]
	}
	for c := range fn.Cursor.Preorder((*ast.FuncLit)(nil)) {
		if c == fn.Cursor || !fn.span(c.Node()).holds(at.start) {
			continue
		}
		for _, s := range fn.Steps {
			if (s.Kind == flow.Call || s.Kind == flow.Effect) && s.Cursor.Valid() && s.Cursor.Contains(c) {
				return s
			}
		}
	}
	return nil
}

// leadsTo reports whether some path from the start of b gets to read, and
// whether some other meets an assignment or an exit first.
func leadsTo(b *flow.Block, read *flow.Step, assigns func(*flow.Step) bool) (reaches, escapes bool) {
	seen := map[*flow.Block]bool{b: true}
	for queue := []*flow.Block{b}; len(queue) > 0; queue = queue[1:] {
		steps := queue[0].Steps
		if i := slices.IndexFunc(steps, func(s *flow.Step) bool { return s == read || assigns(s) || isExit(s) }); i >= 0 {
			reaches, escapes = reaches || steps[i] == read, escapes || steps[i] != read
			continue
		}
		for _, succ := range queue[0].Succs {
			if !seen[succ] && !isImpossible(succ) {
				seen[succ], queue = true, append(queue, succ)
			}
		}
	}
	return reaches, escapes
}
