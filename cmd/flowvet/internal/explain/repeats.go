package explain

import (
	"fmt"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/flow"
)

// computationAt returns the step that gives the expression at a span its value, or nil.
func (fn *function) computationAt(at span) *flow.Step {
	steps := fn.stepsAt(at, func(s *flow.Step) bool { return s.Expr != nil && s.Expr.Operations > 0 && !s.Implicit && isSpelled(s) })
	if steps == nil {
		return nil
	}
	return steps[0]
}

func computes(e *flow.Expr) func(*flow.Step) bool {
	return func(s *flow.Step) bool { return s.Expr == e }
}

// repeat shows the way from each earlier computation to the redundant one.
func (q *inquiry) repeat() {
	again := q.computationAt(q.at)
	if again == nil {
		return
	}
	var routes []route
	for _, earlier := range q.lastBefore(again, func(w waypoint) bool { return w.step.Expr == again.Expr }, nil) {
		routes = append(routes, q.search(quest{from: earlier.step, goal: is(again), barrier: computes(again.Expr)})...)
	}
	tell := func(r route) telling {
		return telling{
			title: fmt.Sprintf("Computed on line %d", q.pointOf(r.from).line),
			start: q.textOf(r.from) + " is computed",
			along: func(s *flow.Step) string {
				if s.Kind == flow.Write && s.Args[0].Expr == again.Expr && s.Cursor.Valid() && slices.Contains(q.related, q.span(s)) {
					return s.Var.Name + " keeps the result"
				}
				return ""
			},
			end: q.note(again, "%s is computed again", q.textOf(again)),
		}
	}
	q.paths(routes, tell, "The other earlier computations", func(r route) report.Event { return q.note(r.from, "%s", tell(r).start) })
	q.conclusion = fmt.Sprintf("Every path to line %d has computed it%s.", q.at.start.line, unchanged(operandsOf(again.Expr), "since"))
}

// unchanged words that some operands stay as they are, to follow a clause.
func unchanged(operands []string, when string) string {
	if len(operands) == 0 {
		return ""
	}
	return ", with no change to " + report.List(distinct(operands)) + " " + when
}

// hoistable shows the way from the branching statement to the computation in each arm.
func (q *inquiry) hoistable() {
	first := slices.IndexFunc(q.Blocks, func(b *flow.Block) bool {
		c := q.conditions[b.Branch()]
		return c != nil && c.statement != nil && q.point(c.statement.Pos()) == q.at.start
	})
	if first < 0 {
		return
	}
	var exprs []*flow.Expr
	for _, at := range q.related {
		if s := q.computationAt(at); s != nil {
			exprs = append(exprs, s.Expr)
		}
	}
	var operands []string
	for _, e := range distinct(exprs) {
		operands = append(operands, operandsOf(e)...)
		end := func(r route) report.Event { return q.note(r.to, "%s is computed", q.textOf(r.to)) }
		q.paths(q.search(quest{from: q.Blocks[first].Branch(), goal: computes(e)}), func(r route) telling {
			return telling{title: fmt.Sprintf("Computed on line %d", q.pointOf(r.to).line), end: end(r)}
		}, "The other branches", end)
	}
	q.conclusion = fmt.Sprintf("Every path from line %d goes on to such a computation%s.", q.at.start.line, unchanged(operands, "on the way"))
}
