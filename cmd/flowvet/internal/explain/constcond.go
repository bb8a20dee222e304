package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/flow"
)

// constantCondition shows the way from each assignment or test that settles the condition.
func (q *inquiry) constantCondition() {
	branch := q.branchAt(q.at)
	if branch == nil {
		return
	}
	value, known := q.known().Value(branch).Bool()
	if !known {
		return
	}
	taken := 1
	if value {
		taken = 0
	}
	reads := q.knownReads(branch.Args[0])
	var equations []string
	for _, read := range reads {
		equations = append(equations, q.equation(read.Var, q.known().Value(read)))
	}
	verdict := q.conditions[branch].outcomes[taken]
	if equations != nil && !strings.HasPrefix(verdict, reads[0].Var.Name+" is ") {
		verdict = report.List(distinct(equations)) + ", so " + verdict
	}
	end := q.note(branch, "%s", verdict)

	causes := q.causes(branch, reads)
	q.pathsFromCauses(causes, branch, reads, end)
	if len(q.sections) == 0 {
		q.list("The condition settles itself", []report.Event{end})
	}
	var missed []report.Event
	for _, read := range reads {
		for _, s := range q.assignments(read.Var) {
			if !slices.Contains(causes, s) && !slices.Contains(q.reaching().Reaching(read), s) {
				missed = append(missed, q.assignmentNote(s))
			}
		}
	}
	q.list("Assignments that do not reach the condition", missed)
	q.conclusion = fmt.Sprintf("In every execution that gets to line %d, %s.", q.at.start.line, q.conditions[branch].outcomes[taken])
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

// knownReads returns the reads of the variables whose known values settle s.
func (fn *function) knownReads(s *flow.Step) (reads []*flow.Step) {
	value := fn.known().Value(s)
	switch {
	case s.Block == nil || fn.known().Remembered(s):
	case s.Kind == flow.Read && fn.equation(s.Var, value) != "":
		return []*flow.Step{s}
	case value.IsConstant():
		for _, arg := range s.Args {
			reads = append(reads, fn.knownReads(arg)...)
		}
	}
	return reads
}

// causes returns the last steps before branch that give the variables their
// values or find them out, and the tests that the finding points to.
func (q *inquiry) causes(branch *flow.Step, reads []*flow.Step) (causes []*flow.Step) {
	for _, at := range q.related {
		if test := q.branchAt(at); test != nil && test != branch {
			causes = append(causes, test)
		}
	}
	tests := causes
	for _, read := range reads {
		causes = append(causes, lastBefore(read, func(s *flow.Step) bool {
			return settles(s, read.Var) && (s.Kind != flow.Branch || slices.Contains(tests, s))
		})...)
	}
	causes = stepsWhere(distinct(causes), q.known().Runs)
	slices.SortFunc(causes, q.inSourceOrder)
	return causes
}

// settles reports whether s assigns v or tests it.
func settles(s *flow.Step, v *flow.Var) bool {
	if s.Kind == flow.Branch {
		return s.Args[0].Expr != nil && slices.ContainsFunc(s.Args[0].Expr.Vars, v.Overlaps)
	}
	return s.Defines() && s.Var.Overlaps(v)
}

func (q *inquiry) pathsFromCauses(causes []*flow.Step, branch *flow.Step, reads []*flow.Step, end report.Event) {
	var routes []route
	starts := make(map[*flow.Step]string)
	for _, cause := range causes {
		settled := stepsWhere(reads, func(read *flow.Step) bool { return settles(cause, read.Var) })
		found := q.search(quest{from: cause, goal: is(branch), barrier: func(s *flow.Step) bool {
			if s == cause || cause.Kind == flow.Branch && cause.Args[0].Expr != nil && cause.Args[0].Expr.ChangedBy(s) {
				return true
			}
			return (s.Kind != flow.Branch || slices.Contains(causes, s)) &&
				slices.ContainsFunc(settled, func(read *flow.Step) bool { return settles(s, read.Var) })
		}})
		// A value that only a path that never runs could bring is not a cause.
		if len(found) == 0 || cause.Kind != flow.Branch && !q.brings(cause, settled[0], found[0]) {
			continue
		}
		if routes = append(routes, found[0]); cause.Kind != flow.Branch {
			starts[cause] = q.valueAfter(cause, settled[0].Var)
		}
	}
	q.paths(routes, func(r route) telling {
		verb := "Set"
		if r.from.Kind == flow.Branch {
			verb = "Tested"
		}
		return telling{title: fmt.Sprintf("%s on line %d", verb, q.pointOf(r.from).line), start: starts[r.from], end: end}
	}, "The other places that settle it", func(r route) report.Event {
		if r.from.Kind == flow.Branch {
			return q.note(r.from, "%s", q.conditions[r.from].outcomes[r.hops[0].succ])
		}
		return q.note(r.from, "%s", starts[r.from])
	})
}

// brings reports whether what a definition stores can be what read yields.
func (fn *function) brings(definition, read *flow.Step, r route) bool {
	stored, yielded := fn.known().Var(fn.known().After(definition), read.Var), fn.known().Value(read)
	return stored == yielded || stored.IsNonZero() && !yielded.IsConstant() || !stored.IsConstant() && !r.doubtful()
}

func (fn *function) valueAfter(definition *flow.Step, v *flow.Var) string {
	if equation := fn.equation(v, fn.known().Var(fn.known().After(definition), v)); equation != "" {
		return "from here, " + equation
	}
	return v.Name + " is assigned"
}
