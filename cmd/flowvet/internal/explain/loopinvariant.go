package explain

import (
	"fmt"
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/flow"
)

// invariant shows where the operands get their values, and one pass of the loop.
func (q *inquiry) invariant() {
	subject, loop, isCondition := q.invariantStep()
	if subject == nil {
		return
	}
	reads := stepsWhere(q.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Read && loop.Contains(s.Block) && s.Cursor.Valid() && q.at.holds(q.pointOf(s))
	})
	q.list("Where its operands get their values", q.origins(reads, loop))

	text := q.textOf(subject)
	t := telling{title: "From one pass to the next", start: text + " is computed", end: q.note(subject, "it is computed again, from the same operands")}
	if isCondition {
		t.start, t.end = "", q.note(subject, "it is tested again, with the same operands")
	}
	for _, r := range q.search(quest{from: subject, goal: is(subject), barrier: func(s *flow.Step) bool { return !loop.Contains(s.Block) }}) {
		q.path(r, t)
	}

	q.conclusion = "No statement of the loop assigns a local variable."
	if changed := q.changedIn(loop); changed != nil {
		q.conclusion = fmt.Sprintf("Of the local variables, the loop's statements assign only %s.", report.List(changed))
	}
	if !loop.Clobbers {
		q.conclusion += " Nothing in it changes other memory."
	}
}

// invariantStep returns the computation that is reported, or the first branch of the loop condition.
func (q *inquiry) invariantStep() (subject *flow.Step, _ *flow.Loop, isCondition bool) {
	for _, loop := range q.Loops {
		if !loop.Cursor.Valid() {
			continue
		}
		if statement, ok := loop.Cursor.Node().(*ast.ForStmt); ok && statement.Cond != nil && q.span(statement.Cond) == q.at {
			return loop.Header.Branch(), loop, true
		}
	}
	if s := q.computationAt(q.at); s != nil && s.Block.Loop != nil {
		return s, s.Block.Loop, false
	}
	return nil, nil, false
}

// origins follows reads to their definitions, and on from those inside the loop.
func (fn *function) origins(reads []*flow.Step, loop *flow.Loop) (events []report.Event) {
	seen := make(map[*flow.Step]bool)
	for ; len(reads) > 0; reads = reads[1:] {
		v := reads[0].Var
		for _, s := range fn.reaching().Reaching(reads[0]) {
			switch {
			case seen[s] || !fn.isNamed(v.Root):
			case loop.Contains(s.Block):
				events = append(events, fn.note(s, "%s gets the same value on every pass", s.Var))
				reads = appendReads(reads, s)
			case s.Kind == flow.Declare || s.Implicit && s.Initializes:
				events = append(events, fn.note(s, "%s is declared outside the loop", s.Var))
			case s.Kind == flow.Write:
				events = append(events, fn.note(s, "%s is assigned outside the loop", s.Var))
			default:
				events = append(events, fn.note(s, "%s may be assigned outside the loop", s.Var))
			}
			seen[s] = true
		}
	}
	slices.SortStableFunc(events, byLine)
	return events
}

// appendReads appends the reads that the value of s is computed from.
func appendReads(reads []*flow.Step, s *flow.Step) []*flow.Step {
	for _, arg := range s.Args {
		if arg.Kind == flow.Read {
			reads = append(reads, arg)
		}
		reads = appendReads(reads, arg)
	}
	return reads
}

func (fn *function) changedIn(loop *flow.Loop) (names []string) {
	for _, s := range fn.Steps {
		if s.Defines() && s.Kind != flow.Declare && loop.Contains(s.Block) && fn.isNamed(s.Var.Root) {
			names = append(names, fn.nameOf(s.Var))
		}
	}
	if names == nil {
		return nil
	}
	return distinct(names)
}
