package lsp

import (
	"context"
	"maps"
	"os"
	"reflect"
	"slices"
	"sync"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
	"github.com/flowvet/flowvet/passes"
)

// A report holds the findings in one file. It never changes.
type report struct {
	doc      *document // the text that was analyzed; nil if the file was not open
	job      *job      // its driver and request can analyze that text again
	findings []finding
}

// A finding is the driver's, together with what the editor was shown for it.
type finding struct {
	driver.Finding
	diagnostic diagnostic
}

// findingsAt returns the report on an open file, and those of its findings that
// touch a span. There are none if the file has been edited since.
func (s *server) findingsAt(uri string, at span) (*report, []finding) {
	path := paths.FromURI(uri)
	r, doc := s.reports[path], s.documents[path]
	if r == nil || r.doc == nil || doc == nil || r.doc.text != doc.text {
		return nil, nil
	}
	return r, slices.DeleteFunc(slices.Clone(r.findings), func(f finding) bool { return !f.diagnostic.Range.touches(at) })
}

// newReports returns a report for each file that j covers, by path. Files of
// packages that could not be analyzed get an empty one.
func newReports(j *job, result *driver.Result, open map[string]*document) map[string]*report {
	reports := make(map[string]*report)
	covered := slices.Clone(j.files)
	editable := new(driver.Result)
	for _, p := range result.Packages {
		covered = append(covered, p.Files...)
		if p.Editable {
			editable.Packages = append(editable.Packages, p)
		}
	}
	for _, path := range covered {
		reports[path] = &report{doc: open[path], job: j}
	}
	files := locator{open: open, read: make(map[string]*text)}
	for _, f := range editable.Findings() {
		if r := reports[f.File]; r != nil {
			r.findings = append(r.findings, finding{f, files.diagnostic(f)})
		}
	}
	return reports
}

// A locator turns the driver's locations into the protocol's.
type locator struct {
	open map[string]*document
	read map[string]*text
}

func (l locator) locate(at driver.Location) location {
	if doc := l.open[at.File]; doc != nil {
		return location{doc.URI, doc.span(at.Start.Offset, at.End.Offset)}
	}
	if l.read[at.File] == nil {
		content, _ := os.ReadFile(at.File) // if it has gone since, another round follows
		l.read[at.File] = newText(content)
	}
	return location{paths.URI(at.File), l.read[at.File].span(at.Start.Offset, at.End.Offset)}
}

func (l locator) diagnostic(f driver.Finding) diagnostic {
	d := diagnostic{
		Range: l.locate(f.Location).Range, Severity: severityWarning,
		Code: f.Check, CodeDescription: checkPages()[f.Check], Source: "flowvet", Message: f.Message,
	}
	if f.Failure() || f.Suspect {
		d.Severity = severityInformation
	} else if f.Check == "deadstore" {
		d.Tags = []int{tagUnnecessary}
	}
	for _, r := range f.Related {
		if r.File != "" {
			d.Related = append(d.Related, related{l.locate(r.Location), r.Message})
		}
	}
	return d
}

var checkPages = sync.OnceValue(func() map[string]*codeDescription {
	pages := make(map[string]*codeDescription)
	for _, a := range passes.Analyzers() {
		if a.URL != "" {
			pages[a.Name] = &codeDescription{a.URL}
		}
	}
	return pages
})

// record keeps a round's reports, unless the round is out of date, and returns
// what the editor has to be told.
func (s *server) record(round context.Context, reports map[string]*report) []publishParams {
	s.mu.Lock()
	defer s.mu.Unlock()
	if round.Err() != nil {
		return nil
	}
	var updates []publishParams
	for _, path := range slices.Sorted(maps.Keys(reports)) {
		r, old := reports[path], s.reports[path]
		if old == nil {
			old = new(report)
		}
		if update := r.publication(path); r.doc != old.doc || !reflect.DeepEqual(update, old.publication(path)) {
			updates = append(updates, update)
		}
		s.reports[path] = r
	}
	return updates
}

// clearOthers drops the reports on files that a whole round did not cover.
func (s *server) clearOthers(round context.Context, covered map[string]*report) []publishParams {
	s.mu.Lock()
	defer s.mu.Unlock()
	if round.Err() != nil {
		return nil
	}
	var updates []publishParams
	for path, r := range s.reports {
		if covered[path] != nil {
			continue
		}
		if len(r.findings) > 0 {
			updates = append(updates, publishParams{URI: r.publication(path).URI, Diagnostics: []diagnostic{}})
		}
		delete(s.reports, path)
	}
	return updates
}

func (r *report) publication(path string) publishParams {
	p := publishParams{URI: paths.URI(path), Diagnostics: []diagnostic{}}
	if r.doc != nil {
		p.URI, p.Version = r.doc.URI, &r.doc.Version
	}
	for _, f := range r.findings {
		p.Diagnostics = append(p.Diagnostics, f.diagnostic)
	}
	return p
}
