package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
)

const (
	// These keep the evidence readable when a switch has hundreds of arms.
	maxPaths  = 6
	maxListed = 12

	otherCauses  = "It also rests on"
	otherEnds    = "The other paths end in the same way"
	noEvidence   = "No path is shown for this finding."
	contradicted = "The graph has this path, but its tests contradict each other. No path without a contradiction was found."
)

// evidence gathers the sections for one claim. It knows no check, only the roles of notes.
type evidence struct {
	*function
	claim *claim.Claim
	notes []claim.Note

	sections []report.Section
	shown    map[*flow.Step]bool // the steps that a path has marked
	refuted  bool                // some path contradicts itself
}

// explain returns f with its evidence.
func (fn *function) explain(f finding) report.Finding {
	explained := report.Finding{
		Check: f.Check, Message: output.Printable(f.Message), Line: f.Start.Line, Column: f.Start.Column, Strict: f.strictOnly, Suspect: f.Suspect,
		Evidence: []report.Section{}, Conclusion: noEvidence, Help: output.Printable(output.Help(f.Finding)),
	}
	c := fn.claimOf(f)
	if c == nil || c.Func != fn.Func {
		return explained
	}
	e := &evidence{function: fn, claim: c, shown: make(map[*flow.Step]bool)}
	conclusion := e.gatherNotes()
	e.addSections()
	if e.refuted {
		conclusion = contradicted
	}
	conclusion = strings.TrimSpace(conclusion + " " + c.Evidence.Basis)
	if e.sections != nil {
		explained.Evidence, explained.Conclusion = e.sections, output.Printable(conclusion)
	}
	explained.Analysis, explained.Subject = string(c.Evidence.Facts), fn.subjectOf(c.Evidence)
	return explained
}

// gatherNotes puts the claim's notes and its details in source order, and returns its conclusion.
func (e *evidence) gatherNotes() (conclusion string) {
	if details := e.claim.Evidence.Details; details != nil {
		e.notes, conclusion = details()
	}
	type key struct {
		claim.Role
		*flow.Step
	}
	detailed := make(map[key]bool)
	for _, n := range e.notes {
		detailed[key{n.Role, n.Step}] = n.Step != nil
	}
	for _, n := range e.claim.Notes {
		if !detailed[key{n.Role, n.Step}] {
			e.notes = append(e.notes, n)
		}
	}
	e.notes = slices.DeleteFunc(e.notes, func(n claim.Note) bool {
		return e.notePos(n) < e.syntax.FileStart || e.notePos(n) > e.syntax.FileEnd
	})
	slices.SortStableFunc(e.notes, func(a, b claim.Note) int { return cmp.Compare(e.notePos(a), e.notePos(b)) })
	return cmp.Or(conclusion, e.verdict(e.claim))
}

func (e *evidence) withRole(roles ...claim.Role) []claim.Note {
	return slices.DeleteFunc(slices.Clone(e.notes), func(n claim.Note) bool { return !slices.Contains(roles, n.Role) })
}

func (e *evidence) addSections() {
	e.list("Where the values come from", e.withRole(claim.Source))
	if len(e.claim.Witness) > 0 {
		if p, ok := witnessPath(e.claim, e.notes); ok {
			e.addPath("A path on which this happens", p, nil)
		}
	}
	// A witness says how the value gets to the claim, but may leave other ends.
	origins, ends := e.withRole(claim.Cause, claim.Test), e.withRole(claim.Overwrite, claim.Exit, claim.Use)
	if e.sections != nil && len(e.claim.Witness) > 0 {
		e.list(otherCauses, e.unmarked(origins))
		origins, ends = nil, e.unmarked(ends)
	}
	e.list(otherCauses, e.addPaths(origins, e.pathFrom))
	e.list(otherEnds, e.addPaths(ends, e.pathTo))
	e.list(fmt.Sprintf("Assignments that do not reach line %d", e.point(e.claim.Range().Pos()).line), e.withRole(claim.Missed))
	e.list("Also of note", e.unmarked(e.withRole(claim.Context, claim.Waypoint)))
	if e.sections == nil {
		e.list("The code settles this by itself", []claim.Note{{Step: e.claim.Step}})
	}
}

func (e *evidence) unmarked(notes []claim.Note) []claim.Note {
	return slices.DeleteFunc(notes, func(n claim.Note) bool { return n.Step != nil && e.shown[n.Step] })
}

// addPaths adds a path for each of the first few notes, and returns the rest.
func (e *evidence) addPaths(notes []claim.Note, add func(claim.Note) bool) (rest []claim.Note) {
	for i, n := range notes {
		if i >= maxPaths || n.Step == nil || !add(n) {
			rest = append(rest, n)
		}
	}
	return rest
}

// pathFrom adds a path from a cause or a test to the claim's step, if there is one.
func (e *evidence) pathFrom(n claim.Note) bool {
	avoid := e.avoid(n)
	p, found := e.findPath(pathQuery{
		from: n.Step, first: n.Edge, to: e.claim.Step, via: e.withRole(claim.Waypoint),
		// A later computation of the same thing has a path of its own.
		avoid: func(s *flow.Step) bool {
			return avoid(s) || s.Expr != nil && s.Expr == n.Step.Expr && s.Expr.Operations > 0
		},
	})
	if found {
		e.addPath(e.title(n, e.claim), p, &n)
	}
	return found
}

// pathTo adds a path from the claim's step to where its value ends, if there is one.
func (e *evidence) pathTo(n claim.Note) bool {
	p, found := e.findPath(pathQuery{from: e.claim.Step, to: n.Step, via: e.withRole(claim.Waypoint), avoid: e.avoid(n)})
	if found {
		e.addPath(e.title(n, e.claim), p, &n)
	}
	return found
}

// avoid picks the steps that would cut the link between a note and the claim.
func (e *evidence) avoid(n claim.Note) func(*flow.Step) bool {
	about := e.claim.Evidence
	if about.Avoid != nil {
		return about.Avoid
	}
	if n.Role == claim.Cause && n.Step.Defines() && about.Var == nil {
		about.Var, about.Expr = n.Step.Var, nil // it is one operand of several
	}
	return func(s *flow.Step) bool {
		return about.Var != nil && s.Defines() && s.Var.Overlaps(about.Var) || about.Expr != nil && about.Expr.ChangedBy(s)
	}
}

// addPath adds a section that follows p, with the way that each branch goes.
// If p was found for a note, then that is one of its ends.
func (e *evidence) addPath(title string, p path, own *claim.Note) {
	marks := map[*flow.Step]claim.Note{e.claim.Step: {Step: e.claim.Step}}
	for _, n := range e.notes {
		onEveryPath := n.Role == claim.Context || n.Role == claim.Waypoint
		if n.Step != nil && (onEveryPath || own == nil && n.Role != claim.Source && n.Role != claim.Missed) {
			marks[n.Step] = n
		}
	}
	section := report.Section{Title: title}
	mark := func(s *flow.Step) {
		if n, marked := marks[s]; marked && s.Kind != flow.Branch { // the way that it goes says more
			section.Events, e.shown[s] = append(section.Events, e.noteEvent(n)), true
		}
	}
	if own != nil && (own.Role == claim.Cause || own.Role == claim.Test) {
		marks[p.from], own = *own, nil
	}
	mark(p.from)
	for i := range len(p.edges) + 1 {
		for _, s := range p.leg(i) {
			mark(s)
		}
		b := p.to.Block
		if i < len(p.edges) {
			b = p.edges[i].From
			section.Events = append(section.Events, e.turn(p, i)...)
			e.shown[b.Branch()] = true
		}
		if shown := e.shownAs[b]; shown != nil {
			section.Path = append(section.Path, shown.number)
		}
	}
	end, marked := marks[p.to]
	if own != nil {
		end = *own
	} else if !marked {
		end = claim.Note{Step: p.to}
	}
	section.Events, e.shown[p.to] = slices.Compact(append(section.Events, e.noteEvent(end))), true
	e.sections, e.refuted = append(e.sections, section), e.refuted || p.refuted >= 0
}

// list adds a section that is not a path, unless it is empty.
func (e *evidence) list(title string, notes []claim.Note) {
	if len(notes) > maxListed {
		title, notes = fmt.Sprintf("%s (the first %d of %d)", title, maxListed, len(notes)), notes[:maxListed]
	}
	var events []report.Event
	for _, n := range notes {
		events = append(events, e.noteEvent(n))
	}
	if events != nil {
		e.sections = append(e.sections, report.Section{Title: title, Events: distinct(events)})
	}
}
