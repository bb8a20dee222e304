package explain

import (
	"fmt"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/framework/flow"
)

// An inquiry gathers the evidence for one finding. It goes by the finding's
// positions, never by its words.
type inquiry struct {
	*function
	at      span
	related []span

	sections   []report.Section
	conclusion string
}

// inquiries has, for each check, what adds the sections for its findings.
var inquiries = map[string]func(*inquiry){
	"deadstore":     (*inquiry).deadStore,
	"uninit":        (*inquiry).unassignedRead,
	"redundant":     (*inquiry).repeat,
	"constcond":     (*inquiry).constantCondition,
	"loopinvariant": (*inquiry).invariant,
	"hoist":         (*inquiry).hoistable,
}

const (
	// maxPaths keeps the evidence readable when a switch has hundreds of arms.
	maxPaths  = 6
	maxAsides = 12

	titleOfNotes = "The check also notes"
	noEvidence   = "No path is shown for this finding."
)

// explain returns f with its evidence.
func (fn *function) explain(f finding) report.Finding {
	q := &inquiry{function: fn, at: spanAt(f.Location), sections: []report.Section{}}
	for _, related := range f.Related {
		q.related = append(q.related, spanAt(related.Location))
	}
	if inquire := inquiries[f.Check]; inquire != nil && !f.Failure() {
		inquire(q)
	}
	if len(q.sections) == 0 {
		q.conclusion = noEvidence
	}
	var notes []report.Event
	for i, related := range f.Related {
		if at := q.related[i].start; related.File == fn.path && !q.mentions(at.line) {
			notes = append(notes, fn.event(at, output.Printable(related.Message)))
		}
	}
	q.list(titleOfNotes, notes)
	return report.Finding{
		Check: f.Check, Message: output.Printable(f.Message), Line: f.Start.Line, Column: f.Start.Column, Strict: f.strictOnly,
		Evidence: q.sections, Conclusion: q.conclusion,
	}
}

func (q *inquiry) mentions(line int) bool {
	return slices.ContainsFunc(q.sections, func(s report.Section) bool {
		return slices.ContainsFunc(s.Events, func(e report.Event) bool { return e.Line == line })
	})
}

// stepsAt returns the steps that match and whose syntax is exactly at a span.
func (fn *function) stepsAt(at span, match func(*flow.Step) bool) []*flow.Step {
	return stepsWhere(fn.Steps, func(s *flow.Step) bool { return s.Cursor.Valid() && match(s) && fn.span(s) == at })
}

func (fn *function) note(s *flow.Step, format string, args ...any) report.Event {
	return fn.event(fn.pointOf(s), fmt.Sprintf(format, args...))
}

func byLine(a, b report.Event) int { return a.Line - b.Line }

// list adds a section that is not a path, unless it is empty.
func (q *inquiry) list(title string, events []report.Event) {
	if len(events) > 0 {
		q.sections = append(q.sections, report.Section{Title: title, Events: distinct(events)})
	}
}

// aside is like list, for places that only help to get one's bearings.
func (q *inquiry) aside(title string, events []report.Event) {
	if events = distinct(events); len(events) > maxAsides {
		title, events = fmt.Sprintf("%s (the first %d of %d)", title, maxAsides, len(events)), events[:maxAsides]
	}
	q.list(title, events)
}

// A telling says how to word a route.
type telling struct {
	title string
	start string                  // the note on its first step, or "" for none
	along func(*flow.Step) string // likewise, on a step in between; may be nil
	end   report.Event
}

// path adds a section that follows r, with the way that each branch goes.
func (q *inquiry) path(r route, t telling) {
	section := report.Section{Title: t.title}
	if t.start != "" {
		section.Events = append(section.Events, q.note(r.from, "%s", t.start))
	}
	for i := range len(r.hops) + 1 {
		for _, s := range r.leg(i) {
			if t.along != nil && t.along(s) != "" {
				section.Events = append(section.Events, q.note(s, "%s", t.along(s)))
			}
		}
		b := r.to.Block
		if i < len(r.hops) {
			b = r.hops[i].block
			section.Events = append(section.Events, q.turn(r.hops[i:])...)
		}
		if shown := q.shownAs[b]; shown != nil {
			section.Path = append(section.Path, shown.number)
		}
	}
	section.Events = slices.Compact(append(section.Events, t.end))
	q.sections = append(q.sections, section)
}

// turn words the first of some hops. Cases that do not match go without saying.
func (fn *function) turn(hops []hop) []report.Event {
	h := hops[0]
	c := fn.conditions[h.block.Branch()]
	if c == nil {
		return nil
	}
	pos, note := c.pos, c.outcomes[h.succ]
	switch missed := c.isCase && h.succ == 1; {
	case h.ruledOut:
		note += ", which cannot be on this path"
	case missed && c.isLastCase:
		pos, note = c.statement.Pos(), "no case matches"
	case missed && len(hops) > 1:
		return nil
	}
	return []report.Event{fn.event(fn.point(pos), note)}
}

// paths adds a section for each of the first few routes, and then lists one
// event for each of the rest, under a title.
func (q *inquiry) paths(routes []route, tell func(route) telling, title string, brief func(route) report.Event) {
	var rest []report.Event
	for i, r := range routes {
		if i < maxPaths {
			q.path(r, tell(r))
		} else {
			rest = append(rest, brief(r))
		}
	}
	q.list(title, rest)
}

// assignments returns the steps that the source has for giving v, or a part of
// it, a value after its declaration.
func (fn *function) assignments(v *flow.Var) []*flow.Step {
	steps := stepsWhere(v.Root.Steps, func(s *flow.Step) bool {
		return s.Defines() && s.Kind != flow.Declare && !s.Initializes && !isReturned(s) && s.Var.Overlaps(v)
	})
	slices.SortFunc(steps, fn.inSourceOrder)
	return steps
}

func (fn *function) assignmentNote(s *flow.Step) report.Event {
	if s.Kind == flow.Write {
		return fn.note(s, "%s is assigned", s.Var)
	}
	return fn.note(s, "%s may be assigned", s.Var)
}
