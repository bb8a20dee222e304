// Package explain is the command "flowvet explain". It gives the evidence for
// findings and the facts of the analyses, in the source's words.
//
// A question is resolved to functions (byposition.go, byname.go), whose steps
// are gathered into rows of source (outline.go). Facts are sampled between the
// rows (facts.go), and a finding's evidence is made from its claim (evidence.go).
// Package report prints the outcome.
package explain

import (
	"cmp"
	"context"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/internal/claim"
)

// A subject is what a question is about.
type subject struct {
	all   []*function // some declarations and their literals, each after those around it
	shown []*function

	line     int       // 0 if the functions were named
	selected []finding // those on the line
}

func (s *subject) selects(f finding) bool {
	return s.line == 0 || slices.ContainsFunc(s.selected, func(other finding) bool {
		return other.Check == f.Check && other.Location == f.Location
	})
}

func (s *subject) isOwned(f finding) bool { return owner(s.all, f) != nil }

// report describes the functions, with the named analyses. A finding is
// left out, unless it is included or its position was asked about.
func (s *subject) report(path string, analyses []string, includes func(finding) bool) (*report.Report, error) {
	r := &report.Report{Line: s.line}
	for _, fn := range s.shown {
		if err := guard(fn.name, func() {
			described := fn.describe(path)
			described.Analyses = fn.solve(analyses)
			s.addFindings(described, fn, includes)
			s.addRules(described, fn)
			r.Functions = append(r.Functions, described)
		}); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (s *subject) addFindings(described *report.Function, fn *function, includes func(finding) bool) {
	for _, f := range fn.findings {
		switch {
		case owner(s.all, f) != fn:
		case !includes(f) && (s.line == 0 || !s.selects(f)):
			described.Withheld++
		default:
			explained := fn.explain(f)
			explained.Selected = s.selects(f)
			described.Findings = append(described.Findings, explained)
		}
	}
}

// addRules lists the rules that hold back a finding on the line that was asked about.
func (s *subject) addRules(described *report.Function, fn *function) {
	journal, ok := fn.unit.ResultOf[claim.KeepsJournal].(*claim.Journal)
	if !ok {
		return
	}
	for _, hold := range journal.Holds() {
		if hold.Pos < fn.syntax.FileStart || hold.Pos > fn.syntax.FileEnd {
			continue
		}
		at := fn.point(hold.Pos)
		// A rule may hold back one of a check's reasons, while another is reported there.
		isReported := slices.ContainsFunc(s.selected, func(f finding) bool {
			return f.Check == hold.Check && !f.strictOnly && spanAt(f.Location).start == at
		})
		if !isReported && at.line == s.line && cmp.Or(innermost(s.shown, at), s.shown[0]) == fn {
			described.Rules = append(described.Rules, report.Rule{
				Check: hold.Check, Name: hold.Rule, Doc: hold.Doc, Line: at.line, Column: at.column, Suspect: hold.Suspect, Silent: hold.Silent,
			})
		}
	}
}

// Evidence returns the evidence for each of the findings, as text for a font of
// fixed width, or "" where there is none. They must be those that d gives for
// req in one file of req's overlay.
func Evidence(ctx context.Context, d *driver.Driver, req driver.Request, findings []driver.Finding) ([]string, error) {
	texts := make([]string, len(findings))
	files, _, err := inspect(ctx, d, req)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(files, func(f *file) bool { return len(findings) > 0 && f.path == findings[0].File })
	if i < 0 {
		return texts, nil
	}
	f := files[i]
	f.setText(req.Overlay[f.path])
	functions, err := f.functions(slices.DeleteFunc(f.declarations(), func(d declaration) bool {
		return !slices.ContainsFunc(findings, func(found driver.Finding) bool {
			return !found.Failure() && f.span(d).holds(spanAt(found.Location).start)
		})
	}))
	for i := 0; err == nil && i < len(findings); i++ {
		found := finding{Finding: findings[i]}
		if fn := owner(functions, found); fn != nil {
			err = guard(fn.name, func() {
				if explained := fn.explain(found); len(explained.Evidence) > 0 {
					texts[i] = explained.Text()
				}
			})
		}
	}
	return texts, err
}
