package lsp

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"os"
	"reflect"
	"slices"
	"sync"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/checks"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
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
	analyzed   driver.Location // in the text of the report's job; the Finding's own is in that of its document
}

func (s *server) report(path string) *report {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.reports[path]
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

// newReports returns a report for each file that j covers, by path. An open file
// of a package that could not be analyzed keeps its last findings.
func (s *server) newReports(j *job, result *driver.Result, open map[string]*document) map[string]*report {
	covered, analyzed := slices.Clone(j.files), make(map[string]bool)
	editable := new(driver.Result)
	for _, p := range result.Packages {
		if j.target == "" { // for the shared files, the toolchain's own target speaks
			covered = append(covered, p.Files...)
		}
		for _, path := range p.Files {
			analyzed[path] = analyzed[path] || p.Analyzed()
		}
		if p.Editable {
			editable.Packages = append(editable.Packages, p)
		}
	}
	byFile := make(map[string][]finding)
	for _, f := range editable.Findings() {
		byFile[f.File] = append(byFile[f.File], finding{Finding: f, analyzed: f.Location})
	}
	reports, files := make(map[string]*report), newLocator(open)
	for _, path := range covered {
		findings, doc := byFile[path], open[path]
		content, replaced := j.request.Overlay[path]
		if replaced && findings != nil {
			findings = newMove(path, newText(content), files.text(path)).findings(findings)
		}
		if last := s.report(path); doc != nil && last != nil && last.doc != nil {
			if isAnalyzed, isListed := analyzed[path]; isListed && !isAnalyzed {
				findings = newMove(path, last.doc.text, doc.text).findings(last.findings)
			} else if replaced && !bytes.Equal(content, doc.content) {
				findings = keepInRepaired(doc.text, outlineOf(content), findings, newMove(path, last.doc.text, doc.text).findings(last.findings))
			}
		}
		reports[path] = files.report(doc, j, findings)
	}
	return reports
}

// A locator turns the driver's locations into the protocol's.
type locator struct {
	open map[string]*document
	read map[string]*text
}

func newLocator(open map[string]*document) locator { return locator{open, make(map[string]*text)} }

func (l locator) report(doc *document, j *job, findings []finding) *report {
	for i := range findings {
		findings[i].diagnostic = l.diagnostic(findings[i].Finding)
	}
	return &report{doc, j, findings}
}

func (l locator) text(path string) *text {
	if doc := l.open[path]; doc != nil {
		return doc.text
	}
	if l.read[path] == nil {
		content, _ := os.ReadFile(path) // if it has gone since, another round follows
		l.read[path] = newText(content)
	}
	return l.read[path]
}

func (l locator) locate(at driver.Location) location {
	uri := paths.URI(at.File)
	if doc := l.open[at.File]; doc != nil {
		uri = doc.URI
	}
	return location{uri, l.text(at.File).span(at.Start.Offset, at.End.Offset)}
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
	for _, a := range checks.All() {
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

func sorted(findings []finding) []finding {
	slices.SortStableFunc(findings, func(a, b finding) int {
		return cmp.Or(cmp.Compare(a.Start.Offset, b.Start.Offset), cmp.Compare(a.Check, b.Check))
	})
	return findings
}
