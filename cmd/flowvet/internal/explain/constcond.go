package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/flow"
)

// A cause is an assignment, or one outcome of a test, that settles the value of a later step.
type cause struct {
	waypoint
	settled *flow.Step // the read of a variable, or a test that is made again
}

// constantCondition shows the way from each assignment or test that settles the condition.
func (q *inquiry) constantCondition() {
	branch := q.branchAt(q.at)
	if branch == nil || !q.known().Value(branch).IsConstant() {
		return
	}
	outcome := q.conditions[branch].outcomes[1]
	if q.known().Feasible(branch.Block, 0) {
		outcome = q.conditions[branch].outcomes[0]
	}
	operands := q.knownOperands(branch.Args[0])
	causes := q.causesOf(operands)
	q.list("Where the values come from", q.earlierCauses(causes))

	end := q.note(branch, "%s", q.verdict(operands, outcome))
	q.pathsFromCauses(causes, branch, end)
	if len(causes) == 0 {
		q.list("The condition settles itself", []report.Event{end})
	}
	var missed []report.Event
	for _, read := range stepsWhere(operands, q.isKnownVariable) {
		reaching := q.reaching().Reaching(read)
		for _, s := range q.assignments(read.Var) {
			if !q.known().Runs(s) {
				missed = append(missed, q.note(s, "this never runs"))
			} else if !slices.Contains(reaching, s) {
				missed = append(missed, q.assignmentNote(s))
			}
		}
	}
	q.aside("Assignments that do not reach the condition", missed)
	q.conclusion = fmt.Sprintf("In every execution that gets to line %d, %s.", q.at.start.line, outcome)
}

// branchAt returns the branch whose test, with or without its negations, is at a span.
func (fn *function) branchAt(at span) *flow.Step {
	for _, b := range fn.Blocks {
		branch := b.Branch()
		if c := fn.conditions[branch]; c != nil && branch.Cursor.Valid() && (fn.span(branch) == at || at == span{fn.point(c.pos), fn.point(c.end)}) {
			return branch
		}
	}
	return nil
}

// knownOperands returns what the value of s follows from: reads of variables
// whose values are known, and tests whose outcomes are remembered.
func (fn *function) knownOperands(s *flow.Step) (operands []*flow.Step) {
	switch {
	case s.Block == nil:
	case fn.known().Remembered(s) && s.Expr != nil, fn.isKnownVariable(s):
		return []*flow.Step{s}
	case fn.known().Value(s).IsConstant():
		for _, arg := range s.Args {
			operands = append(operands, fn.knownOperands(arg)...)
		}
	}
	return operands
}

func (fn *function) isKnownVariable(s *flow.Step) bool {
	return s.Kind == flow.Read && !fn.known().Remembered(s) && fn.equation(s.Var, fn.known().Value(s)) != ""
}

// verdict puts the values of the variables before an outcome, unless that says them already.
func (fn *function) verdict(operands []*flow.Step, outcome string) string {
	var equations []string
	for _, read := range stepsWhere(operands, fn.isKnownVariable) {
		if !strings.HasPrefix(outcome, read.Var.Name+" is ") {
			equations = append(equations, fn.equation(read.Var, fn.known().Value(read)))
		}
	}
	if equations == nil {
		return outcome
	}
	return report.List(distinct(equations)) + ", so " + outcome
}

func (fn *function) causesOf(operands []*flow.Step) (causes []cause) {
	for i, s := range operands {
		if slices.ContainsFunc(operands[:i], func(other *flow.Step) bool { return other.Expr == s.Expr && other.Var == s.Var }) {
			continue
		}
		for _, w := range fn.lastBefore(s, func(w waypoint) bool { return fn.settles(w, s) }, fn.known().Feasible) {
			causes = append(causes, cause{w, s})
		}
	}
	return causes
}

// settles reports whether w gives an operand its value, or finds it out.
func (fn *function) settles(w waypoint, operand *flow.Step) bool {
	known, isVariable := fn.known(), fn.isKnownVariable(operand)
	if w.step.Kind != flow.Branch {
		return isVariable && w.step.Defines() && w.step.Var.Overlaps(operand.Var)
	}
	if b := w.step.Block; isVariable {
		return known.Var(known.Along(b, w.succ), operand.Var) != known.Var(known.Out(b), operand.Var)
	}
	tested := w.step.Args[0].Expr
	return tested != nil && (tested == operand.Expr || tested == operand.Expr.Opposite) && !known.Value(w.step).IsConstant()
}

// earlierCauses follows assignments such as n++ back to what makes their values known.
func (fn *function) earlierCauses(causes []cause) (events []report.Event) {
	seen := make(map[waypoint]bool)
	for _, c := range causes {
		seen[c.waypoint] = true
	}
	for queue := slices.Clone(causes); len(queue) > 0; queue = queue[1:] {
		if queue[0].step.Kind != flow.Write {
			continue
		}
		for _, c := range fn.causesOf(fn.knownOperands(queue[0].step.Args[0])) {
			if !seen[c.waypoint] {
				seen[c.waypoint], queue, events = true, append(queue, c), append(events, fn.causeNote(c))
			}
		}
	}
	slices.SortStableFunc(events, byLine)
	return events
}

func (fn *function) causeNote(c cause) report.Event {
	if c.step.Kind == flow.Branch {
		return fn.note(c.step, "%s", fn.conditions[c.step].outcomes[c.succ])
	}
	return fn.note(c.step, "from here, %s", fn.equation(c.settled.Var, fn.known().Var(fn.known().After(c.step), c.settled.Var)))
}

func (q *inquiry) pathsFromCauses(causes []cause, branch *flow.Step, end report.Event) {
	var rest []report.Event
	for i, c := range causes {
		if i >= maxPaths {
			rest = append(rest, q.causeNote(c))
			continue
		}
		way := quest{from: c.step, goal: is(branch), barrier: func(s *flow.Step) bool {
			return s == c.step || c.settled.Expr != nil && c.settled.Expr.ChangedBy(s)
		}}
		t := telling{title: fmt.Sprintf("Tested on line %d", q.pointOf(c.step).line), end: end}
		if c.step.Kind == flow.Branch {
			way.via = c.waypoint
		} else {
			t.title, t.start = fmt.Sprintf("%s is set on line %d", c.settled.Var, q.pointOf(c.step).line), q.causeNote(c).Note
		}
		if routes := q.search(way); routes != nil {
			q.path(routes[0], t)
		} else {
			rest = append(rest, q.causeNote(c))
		}
	}
	q.list("What else settles it", rest)
}
